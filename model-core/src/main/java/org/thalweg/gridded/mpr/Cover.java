package org.thalweg.gridded.mpr;

/** The land-cover classes, as indices. Maps number them from 1. */
public final class Cover {
  public static final int FOREST = 0;
  public static final int IMPERVIOUS = 1;
  public static final int PERVIOUS = 2;
  public static final int COUNT = 3;

  private Cover() {}
}
