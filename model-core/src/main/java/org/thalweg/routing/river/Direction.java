package org.thalweg.routing.river;

import java.util.List;
import org.thalweg.model.Raster;

/** The eight flow directions, clockwise from the east. Their ESRI codes are 1, 2, 4 ... 128. */
public enum Direction {
  EAST(0, 1),
  SOUTH_EAST(1, 1),
  SOUTH(1, 0),
  SOUTH_WEST(1, -1),
  WEST(0, -1),
  NORTH_WEST(-1, -1),
  NORTH(-1, 0),
  NORTH_EAST(-1, 1);

  static final List<Direction> ALL = List.of(values());
  private static final Direction[] BY_BIT = values();

  private final int down;
  private final int right;

  Direction(int down, int right) {
    this.down = down;
    this.right = right;
  }

  /** Tells whether a number is an ESRI code. */
  public static boolean isCode(int code) {
    return code >= 1 && code <= 128 && Integer.bitCount(code) == 1;
  }

  /** Returns the direction of an ESRI code. */
  public static Direction ofCode(int code) {
    return BY_BIT[Integer.numberOfTrailingZeros(code)];
  }

  /** Returns the direction from one cell of a raster to a neighbour. */
  public static Direction between(Raster raster, int from, int to) {
    for (Direction direction : ALL) {
      if (direction.neighbour(raster, from) == to) {
        return direction;
      }
    }
    throw new IllegalArgumentException("cells " + from + " and " + to + " are not neighbours");
  }

  /** Returns the ESRI code. */
  public int code() {
    return 1 << ALL.indexOf(this);
  }

  /** Returns the change of row, counted southwards. */
  public int down() {
    return down;
  }

  /** Returns the change of column, counted eastwards. */
  public int right() {
    return right;
  }

  /** Returns the active cell that lies this way from a cell, or -1. */
  public int neighbour(Raster raster, int cell) {
    return raster.beside(cell, down, right);
  }
}
