package org.thalweg.forcing.place;

import org.thalweg.forcing.place.projection.Ellipsoid;
import org.thalweg.model.Distortion;
import org.thalweg.model.Extent;

/** Measures a map against the ground, which is the ellipsoid of WGS 84. */
public final class MapScale {
  /** The spans of the lattice each way. */
  private static final int SPANS = 32;

  /** National grids stay within this share of true areas and lengths, and are taken as they are. */
  private static final double TRUE_SCALE = 0.005;

  /** And within this angle of true north [degrees]. */
  private static final double TRUE_NORTH = 5;

  /** Half the length over which a scale is measured [m]. */
  private static final double REACH = 200;

  private MapScale() {}

  /**
   * Returns a grid that knows its distortion, if it has any that counts.
   *
   * @throws IllegalArgumentException if the grid's middle is not on the Earth
   */
  public static Extent measured(Extent extent, CoordinateSystem system) {
    if (system.isGeographic()) {
      return extent;
    }
    CoordinateSystem.Transform toDegrees = system.to(CoordinateSystem.WGS84);
    double unit = system.definition().unit();
    double width = extent.columns() * extent.cellSize();
    double height = extent.rows() * extent.cellSize();
    double[] middle =
        node(toDegrees, extent.west() + width / 2, extent.south() + height / 2, REACH / unit);
    if (!(area(middle) > 0)) {
      throw new IllegalArgumentException("its coordinates have no place in " + system);
    }
    double[][][] nodes = new double[SPANS + 1][SPANS + 1][];
    boolean isTrue = true;
    for (int row = 0; row <= SPANS; row++) {
      for (int column = 0; column <= SPANS; column++) {
        double x = extent.west() + width * column / SPANS;
        double y = extent.south() + height * row / SPANS;
        double[] node = node(toDegrees, x, y, REACH / unit);
        // The corners of a map of a continent may lie off the Earth.
        nodes[row][column] = area(node) > 0 ? node : middle;
        isTrue &= isTrue(nodes[row][column]);
      }
    }
    return isTrue
        ? extent
        : extent.with(
            new Distortion(name(unit), extent.west(), extent.south(), width, height, nodes));
  }

  private static String name(double unit) {
    return unit == 1 ? "m" : unit == 1000 ? "km" : Math.abs(unit - 0.3048) < 1e-4 ? "ft" : "units";
  }

  /** Returns the metres east and north for a unit of x, and those for a unit of y. */
  private static double[] node(
      CoordinateSystem.Transform toDegrees, double x, double y, double reach) {
    double[] byX = metres(toDegrees.apply(x - reach, y), toDegrees.apply(x + reach, y));
    double[] byY = metres(toDegrees.apply(x, y - reach), toDegrees.apply(x, y + reach));
    double length = 2 * reach;
    return new double[] {byX[0] / length, byX[1] / length, byY[0] / length, byY[1] / length};
  }

  private static double[] metres(double[] from, double[] to) {
    Ellipsoid earth = Ellipsoid.WGS84;
    double turn = Math.toRadians(Math.IEEEremainder(to[0] - from[0], 360));
    return new double[] {
      earth.radius() * turn * earth.parallel(Math.toRadians(from[1] + to[1]) / 2),
      earth.radius() * (earth.arc(Math.toRadians(to[1])) - earth.arc(Math.toRadians(from[1])))
    };
  }

  private static double area(double[] node) {
    return node[0] * node[3] - node[1] * node[2];
  }

  private static boolean isTrue(double[] node) {
    return Math.abs(area(node) - 1) < TRUE_SCALE
        && Math.abs(StrictMath.hypot(node[0], node[1]) - 1) < TRUE_SCALE
        && Math.abs(StrictMath.hypot(node[2], node[3]) - 1) < TRUE_SCALE
        && Math.abs(Math.toDegrees(StrictMath.atan2(node[2], node[3]))) < TRUE_NORTH;
  }
}
