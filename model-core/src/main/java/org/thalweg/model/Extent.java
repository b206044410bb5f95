package org.thalweg.model;

import java.math.BigDecimal;
import org.thalweg.Internal;

/**
 * A rectangle of square cells. Row 0 is the northernmost and column 0 the westernmost.
 *
 * @param west x of the western edge, in metres or, if geographic, degrees east
 * @param south y of the southern edge, in metres or degrees north
 * @param distortion what a projection or another unit than the metre makes of areas and lengths
 */
public record Extent(
    int columns,
    int rows,
    double west,
    double south,
    double cellSize,
    boolean geographic,
    @Internal Distortion distortion) {

  @Internal
  public Extent {}

  /** The radius of the sphere on which geographic grids lie, as in mHM [m]. */
  public static final double EARTH_RADIUS = 6_371_228;

  /** Makes an extent in degrees, or in metres that are true on the ground. */
  public Extent(
      int columns, int rows, double west, double south, double cellSize, boolean geographic) {
    this(columns, rows, west, south, cellSize, geographic, Distortion.NONE);
  }

  /** Returns the same cells on a map that is distorted. */
  @Internal
  public Extent with(Distortion other) {
    return new Extent(columns, rows, west, south, cellSize, geographic, other);
  }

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

  /** Returns the area of one cell in each row [m2], without any distortion of the map. */
  public double[] rowAreas() {
    double side = geographic ? cellSize * Math.PI / 180 * EARTH_RADIUS : cellSize;
    double[] areas = new double[rows];
    for (int row = 0; row < rows; row++) {
      areas[row] = side * side * (geographic ? StrictMath.cos(Math.toRadians(y(row))) : 1);
    }
    return areas;
  }

  /** Returns a cell's area on the ground over its area on the map. */
  @Internal
  public double areaScale(int row, int column) {
    return distortion.isNone() ? 1 : distortion.area(x(column), y(row));
  }

  /** Returns the length on the ground of an offset from a cell over its length on the map. */
  @Internal
  public double lengthScale(int row, int column, double right, double down) {
    return distortion.isNone() || (right == 0 && down == 0)
        ? 1
        : distortion.length(x(column), y(row), right, -down);
  }

  /** Turns a cell's rises along x and y on the map into those east and north on the ground. */
  @Internal
  public void toGround(int row, int column, double[] gradient) {
    if (!distortion.isNone()) {
      distortion.toGround(x(column), y(row), gradient);
    }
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
