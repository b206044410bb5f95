package org.thalweg.forcing.place.projection;

/** The American polyconic projection and Cassini's, whose inverses are found by iteration. */
final class Iterated extends Plane {
  private static final double STEP = 1e-7;

  Iterated(SystemDefinition definition) {
    super(definition);
  }

  @Override
  double[] project(double longitude, double latitude) {
    double y = earth.arc(latitude) - earth.arc(definition.radians("lat_0"));
    if (definition.method() == ProjectionMethod.CASS) {
      return cassini(longitude, latitude, y);
    } else if (latitude == 0) {
      return new double[] {longitude, y};
    }
    double radius = earth.parallel(latitude) / StrictMath.sin(latitude);
    double angle = longitude * StrictMath.sin(latitude);
    double half = StrictMath.sin(angle / 2);
    return new double[] {radius * StrictMath.sin(angle), y + 2 * radius * half * half};
  }

  private double[] cassini(double longitude, double latitude, double arc) {
    double cosine = StrictMath.cos(latitude);
    if (earth.flattening() == 0) {
      double along = StrictMath.atan2(StrictMath.tan(latitude), StrictMath.cos(longitude));
      return new double[] {
        StrictMath.asin(cosine * StrictMath.sin(longitude)), arc + along - latitude
      };
    }
    double tangent = StrictMath.tan(latitude);
    double t = tangent * tangent;
    double square = earth.eccentricitySquared();
    double c = square * cosine * cosine / (1 - square);
    double a = longitude * cosine * longitude * cosine;
    double east = earth.parallel(latitude) * longitude;
    return new double[] {
      east * (1 - a * t * (1.0 / 6 + (8 - t + 8 * c) * a / 120)),
      arc + east * longitude * StrictMath.sin(latitude) * (0.5 + (5 - t + 6 * c) * a / 24)
    };
  }

  /** Newton's method. */
  @Override
  double[] unproject(double x, double y) {
    double longitude = x;
    double latitude = y + definition.radians("lat_0");
    for (int round = 0; round < 30; round++) {
      double[] here = project(longitude, latitude);
      double missX = x - here[0];
      double missY = y - here[1];
      if (Math.abs(missX) + Math.abs(missY) < 1e-13) {
        return new double[] {longitude, latitude};
      }
      double[] east = project(longitude + STEP, latitude);
      double[] north = project(longitude, latitude + STEP);
      for (int axis = 0; axis < 2; axis++) {
        east[axis] = (east[axis] - here[axis]) / STEP;
        north[axis] = (north[axis] - here[axis]) / STEP;
      }
      double determinant = east[0] * north[1] - east[1] * north[0];
      longitude += (missX * north[1] - missY * north[0]) / determinant;
      latitude += (missY * east[0] - missX * east[1]) / determinant;
    }
    return nowhere();
  }
}
