package org.thalweg.forcing.place.projection;

/** The American polyconic projection, in which each parallel is a circle of true length. */
final class Polyconic extends Plane {
  private static final double STEP = 1e-7;

  Polyconic(Definition definition) {
    super(definition);
  }

  @Override
  double[] project(double longitude, double latitude) {
    double y = earth.arc(latitude) - earth.arc(definition.radians("lat_0"));
    if (latitude == 0) {
      return new double[] {longitude, y};
    }
    double radius = earth.parallel(latitude) / StrictMath.sin(latitude);
    double angle = longitude * StrictMath.sin(latitude);
    double half = StrictMath.sin(angle / 2);
    return new double[] {radius * StrictMath.sin(angle), y + 2 * radius * half * half};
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
