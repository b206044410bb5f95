package org.thalweg.model;

import java.math.BigDecimal;

/**
 * A rectangle of square cells. Row 0 is the northernmost and column 0 the westernmost.
 *
 * @param west x of the western edge, in metres or, if geographic, degrees east
 * @param south y of the southern edge, in metres or degrees north
 */
public record Extent(
    int columns, int rows, double west, double south, double cellSize, boolean geographic) {

  /** The radius of the sphere on which geographic grids lie, as in mHM [m]. */
  public static final double EARTH_RADIUS = 6_371_228;

  /** Returns the number of cells. A cell's position is {@code row * columns + column}. */
  public int positions() {
    return columns * rows;
  }

  /** Returns x of the centres of a column. */
  public double x(int column) {
    return west + (column + 0.5) * cellSize;
  }

  /** Returns y of the centres of a row. */
  public double y(int row) {
    return south + (rows - row - 0.5) * cellSize;
  }

  /** Returns the area of one cell in each row [m2]. */
  public double[] rowAreas() {
    double side = geographic ? cellSize * Math.PI / 180 * EARTH_RADIUS : cellSize;
    double[] areas = new double[rows];
    for (int row = 0; row < rows; row++) {
      areas[row] = side * side * (geographic ? StrictMath.cos(Math.toRadians(y(row))) : 1);
    }
    return areas;
  }

  /** Tells whether another extent has the same cells, with edges that differ by at most a slack. */
  public boolean fits(Extent other, double slack) {
    return columns == other.columns
        && rows == other.rows
        && Math.abs(west - other.west) <= slack
        && Math.abs(south - other.south) <= slack
        && Math.abs(cellSize - other.cellSize) * Math.max(columns, rows) <= slack;
  }

  /** Returns the numbers of an ESRI header in words, for messages. */
  public String describe() {
    return columns
        + " columns and "
        + rows
        + " rows of size "
        + plain(cellSize)
        + " from the corner ("
        + plain(west)
        + ", "
        + plain(south)
        + ")";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
