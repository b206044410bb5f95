package org.thalweg.forcing.place.projection;

import java.util.function.DoubleUnaryOperator;

/**
 * The figure of the Earth. Angles are in radians, and lengths in equatorial radii.
 *
 * @param radius at the equator [m]
 */
public record Ellipsoid(double radius, double flattening) {
  public static final Ellipsoid WGS84 = new Ellipsoid(6_378_137, 1 / 298.257223563);

  public Ellipsoid {
    if (!(radius > 6.3e6 && radius < 6.4e6 && flattening >= 0 && flattening < 0.005)) {
      throw new IllegalArgumentException(
          "its Earth has a radius of " + radius + " m and a flattening of " + flattening);
    }
  }

  /** Makes an ellipsoid of its inverse flattening, which is 0 for a sphere. */
  public static Ellipsoid ofInverse(double radius, double inverseFlattening) {
    return new Ellipsoid(radius, inverseFlattening == 0 ? 0 : 1 / inverseFlattening);
  }

  /** Makes an ellipsoid of its two radii. */
  public static Ellipsoid ofRadii(double equatorial, double polar) {
    return new Ellipsoid(equatorial, 1 - polar / equatorial);
  }

  /** Tells whether two figures differ by less than a metre. */
  public boolean isLike(Ellipsoid other) {
    return Math.abs(radius - other.radius) + Math.abs(flattening - other.flattening) * radius < 1;
  }

  double inverseFlattening() {
    return flattening == 0 ? 0 : 1 / flattening;
  }

  double eccentricitySquared() {
    return flattening * (2 - flattening);
  }

  /** Returns the radius of curvature from west to east. */
  private double across(double latitude) {
    double sine = StrictMath.sin(latitude);
    return 1 / Math.sqrt(1 - eccentricitySquared() * sine * sine);
  }

  /** Returns the radius of a parallel. */
  public double parallel(double latitude) {
    return across(latitude) * StrictMath.cos(latitude);
  }

  /** Returns the length of a meridian from the equator, by Helmert's series. */
  public double arc(double latitude) {
    double n = flattening / (2 - flattening);
    return ((1 + n * n / 4 + n * n * n * n / 64) * latitude
            - 1.5 * (n - n * n * n / 8) * StrictMath.sin(2 * latitude)
            + 15.0 / 16 * n * n * StrictMath.sin(4 * latitude)
            - 35.0 / 48 * n * n * n * StrictMath.sin(6 * latitude))
        / (1 + n);
  }

  /** Returns the latitude on the sphere that keeps angles. */
  double conformal(double latitude) {
    double e = Math.sqrt(eccentricitySquared());
    double sine = StrictMath.sin(latitude);
    double ratio = StrictMath.pow((1 - e * sine) / (1 + e * sine), e / 2);
    return 2 * StrictMath.atan(StrictMath.tan(Math.PI / 4 + latitude / 2) * ratio) - Math.PI / 2;
  }

  /** Returns the area between the equator and the parallel of a sine, per radian of longitude. */
  public double zone(double sine) {
    double square = eccentricitySquared();
    double e = Math.sqrt(square);
    return square == 0
        ? sine
        : (1 - square)
            / 2
            * (sine / (1 - square * sine * sine)
                + StrictMath.log((1 + e * sine) / (1 - e * sine)) / (2 * e));
  }

  /** Inverts one of the above, whose slopes are all within a hundredth of 1. */
  static double solve(DoubleUnaryOperator function, double value) {
    double argument = value;
    for (int round = 0; round < 8; round++) {
      argument += value - function.applyAsDouble(argument);
    }
    return argument;
  }

  /** Returns a point of the surface in space: towards longitude 0, 90 degrees east, and north. */
  double[] toSpace(double longitude, double latitude) {
    return new double[] {
      parallel(latitude) * StrictMath.cos(longitude),
      parallel(latitude) * StrictMath.sin(longitude),
      across(latitude) * (1 - eccentricitySquared()) * StrictMath.sin(latitude)
    };
  }

  /** Returns the longitude and latitude of a point near the surface, by Bowring's formula. */
  double[] fromSpace(double[] point) {
    double axis = StrictMath.hypot(point[0], point[1]);
    double reduced = StrictMath.atan2(point[2], (1 - flattening) * axis);
    double square = eccentricitySquared();
    return new double[] {
      StrictMath.atan2(point[1], point[0]),
      StrictMath.atan2(
          point[2] + square / (1 - flattening) * StrictMath.pow(StrictMath.sin(reduced), 3),
          axis - square * StrictMath.pow(StrictMath.cos(reduced), 3))
    };
  }
}
