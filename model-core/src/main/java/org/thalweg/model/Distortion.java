package org.thalweg.model;

import org.thalweg.Internal;

/**
 * How a map's coordinates measure on the ground: the metres east and north that one unit of x or y
 * makes. They are known at the nodes of a lattice, between which they vary linearly.
 */
@Internal
public final class Distortion {

  /** For a map in true metres with north up, or in degrees. */
  public static final Distortion NONE = new Distortion("m", 0, 0, 1, 1, new double[0][][]);

  private static final int EAST_BY_X = 0;
  private static final int NORTH_BY_X = 1;
  private static final int EAST_BY_Y = 2;
  private static final int NORTH_BY_Y = 3;

  private final String unit;
  private final double west;
  private final double south;
  private final double width;
  private final double height;
  private final double[][][] nodes;

  /**
   * Spans a lattice over a rectangle.
   *
   * @param unit that of the coordinates, for messages
   * @param nodes by row from the south and by column: the metres east and north for a unit of x,
   *     then those for a unit of y
   */
  public Distortion(
      String unit, double west, double south, double width, double height, double[][][] nodes) {
    this.unit = unit;
    this.west = west;
    this.south = south;
    this.width = width;
    this.height = height;
    this.nodes = nodes;
  }

  public String unit() {
    return unit;
  }

  boolean isNone() {
    return nodes.length == 0;
  }

  /** Returns the square metres in a unit square at a point. */
  double area(double x, double y) {
    return Math.abs(determinant(x, y));
  }

  /** Returns the metres in a unit of length at a point, along a direction of the map. */
  double length(double x, double y, double alongX, double alongY) {
    double east = at(x, y, EAST_BY_X) * alongX + at(x, y, EAST_BY_Y) * alongY;
    double north = at(x, y, NORTH_BY_X) * alongX + at(x, y, NORTH_BY_Y) * alongY;
    return Math.sqrt((east * east + north * north) / (alongX * alongX + alongY * alongY));
  }

  /** Turns the rise per unit of x and of y into the rise per metre east and north, in place. */
  void toGround(double x, double y, double[] gradient) {
    double determinant = determinant(x, y);
    double byX = gradient[0];
    double byY = gradient[1];
    gradient[0] = (at(x, y, NORTH_BY_Y) * byX - at(x, y, NORTH_BY_X) * byY) / determinant;
    gradient[1] = (at(x, y, EAST_BY_X) * byY - at(x, y, EAST_BY_Y) * byX) / determinant;
  }

  private double determinant(double x, double y) {
    return at(x, y, EAST_BY_X) * at(x, y, NORTH_BY_Y) - at(x, y, NORTH_BY_X) * at(x, y, EAST_BY_Y);
  }

  private double at(double x, double y, int term) {
    int spans = nodes.length - 1;
    double across = (x - west) / width * spans;
    double up = (y - south) / height * spans;
    int column = Math.max(0, Math.min(spans - 1, (int) across));
    int row = Math.max(0, Math.min(spans - 1, (int) up));
    double lower = between(nodes[row], column, across - column, term);
    return lower + (up - row) * (between(nodes[row + 1], column, across - column, term) - lower);
  }

  private static double between(double[][] row, int column, double share, int term) {
    return row[column][term] + share * (row[column + 1][term] - row[column][term]);
  }
}
