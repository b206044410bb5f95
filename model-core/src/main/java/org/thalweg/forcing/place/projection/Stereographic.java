package org.thalweg.forcing.place.projection;

/** The stereographic projection of the conformal sphere, polar or oblique. */
final class Stereographic extends Plane {
  private final double centre;
  private final double diameter;

  Stereographic(SystemDefinition definition) {
    super(definition);
    double latitude = definition.radians("lat_0");
    boolean polar = Math.abs(definition.get("lat_0")) == 90;
    this.centre = polar ? latitude : earth.conformal(latitude);
    double e = Math.sqrt(earth.eccentricitySquared());
    double parallel = Math.abs(definition.radians("lat_ts"));
    if (!polar) {
      diameter = 2 * definition.get("k_0") * earth.parallel(latitude) / StrictMath.cos(centre);
    } else if (Math.abs(definition.get("lat_ts")) == 90) {
      double stretch = StrictMath.pow(1 + e, 1 + e) * StrictMath.pow(1 - e, 1 - e);
      diameter = 2 * definition.get("k_0") / Math.sqrt(stretch);
    } else {
      diameter =
          earth.parallel(parallel) / StrictMath.tan(Math.PI / 4 - earth.conformal(parallel) / 2);
    }
  }

  @Override
  double[] project(double longitude, double latitude) {
    double[] point = Rotation.tilt(longitude, earth.conformal(latitude), centre);
    double cosine = StrictMath.cos(point[1]);
    double scale = diameter / (1 + cosine * StrictMath.cos(point[0]));
    return new double[] {
      scale * cosine * StrictMath.sin(point[0]), scale * StrictMath.sin(point[1])
    };
  }

  @Override
  double[] unproject(double x, double y) {
    double east = 2 * x / diameter;
    double north = 2 * y / diameter;
    double up = 1 - (east * east + north * north) / 4;
    double[] point =
        Rotation.tilt(
            StrictMath.atan2(east, up),
            StrictMath.atan2(north, StrictMath.hypot(east, up)),
            -centre);
    return new double[] {point[0], Ellipsoid.solve(earth::conformal, point[1])};
  }
}
