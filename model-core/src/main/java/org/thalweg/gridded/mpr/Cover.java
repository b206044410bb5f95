package org.thalweg.gridded.mpr;

import java.util.BitSet;
import org.thalweg.model.CellMap;

/** The land-cover classes, as indices. Maps number them from 1. */
public final class Cover {
  public static final int FOREST = 0;
  public static final int IMPERVIOUS = 1;
  public static final int PERVIOUS = 2;
  public static final int COUNT = 3;

  private Cover() {}

  static boolean[] arePervious(int[] covers) {
    boolean[] flags = new boolean[covers.length];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = covers[i] == PERVIOUS;
    }
    return flags;
  }

  /** Returns the impervious cells of a map. */
  public static BitSet impervious(CellMap map) {
    BitSet cells = new BitSet();
    for (int cell = 0; cell < map.size(); cell++) {
      cells.set(cell, map.whole(cell) == IMPERVIOUS);
    }
    return cells;
  }
}
