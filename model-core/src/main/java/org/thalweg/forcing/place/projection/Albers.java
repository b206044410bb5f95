package org.thalweg.forcing.place.projection;

/** Albers's equal-area conic projection. */
final class Albers extends Plane {
  /** The angle between two meridians on the map over that on the Earth; negative in the south. */
  private final double cone;

  private final double constant;
  private final double origin;

  Albers(SystemDefinition definition) {
    super(definition);
    double first = definition.radians("lat_1");
    double second = definition.radians("lat_2");
    double square = earth.parallel(first) * earth.parallel(first);
    this.cone =
        first == second
            ? StrictMath.sin(first)
            : (square - earth.parallel(second) * earth.parallel(second))
                / (zone(second) - zone(first));
    if (Math.abs(cone) < 1e-9) {
      throw new IllegalArgumentException("its standard parallels make no cone");
    }
    this.constant = square + cone * zone(first);
    this.origin = radius(definition.radians("lat_0"));
  }

  private double zone(double latitude) {
    return 2 * earth.zone(StrictMath.sin(latitude));
  }

  private double radius(double latitude) {
    return Math.sqrt(constant - cone * zone(latitude)) / cone;
  }

  @Override
  double[] project(double longitude, double latitude) {
    double radius = radius(latitude);
    return new double[] {
      radius * StrictMath.sin(cone * longitude), origin - radius * StrictMath.cos(cone * longitude)
    };
  }

  @Override
  double[] unproject(double x, double y) {
    double east = cone * x;
    double south = cone * (origin - y);
    double zone = (constant - east * east - south * south) / cone / 2;
    return new double[] {
      StrictMath.atan2(east, south) / cone, StrictMath.asin(Ellipsoid.solve(earth::zone, zone))
    };
  }
}
