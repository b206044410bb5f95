package org.thalweg.forcing.place.projection;

/** Longitude and latitude, about the true pole or about one that was moved. */
record Rotation(SystemDefinition definition) implements Projection {

  @Override
  public double[] forward(double longitude, double latitude) {
    double east = longitude - Math.toRadians(meridian());
    if (definition.method() == ProjectionMethod.LONGLAT) {
      return new double[] {Math.toDegrees(east), Math.toDegrees(latitude)};
    }
    double[] point = tilt(east, latitude, angle());
    return new double[] {
      Math.IEEEremainder(Math.toDegrees(point[0]) + definition.get("o_lon_p"), 360),
      Math.toDegrees(point[1])
    };
  }

  @Override
  public double[] inverse(double x, double y) {
    if (definition.method() == ProjectionMethod.LONGLAT) {
      return new double[] {Math.toRadians(x + meridian()), Math.toRadians(y)};
    }
    double[] point =
        tilt(Math.toRadians(x - definition.get("o_lon_p")), Math.toRadians(y), -angle());
    point[0] = Math.IEEEremainder(point[0] + Math.toRadians(meridian()), 2 * Math.PI);
    return point;
  }

  private double meridian() {
    return definition.get("lon_0") + definition.datum().meridian();
  }

  private double angle() {
    return Math.toRadians(90 - definition.get("o_lat_p"));
  }

  /** Turns the sphere about the axis through 90 degrees east, moving longitude 0 to the south. */
  static double[] tilt(double longitude, double latitude, double angle) {
    double radius = StrictMath.cos(latitude);
    double x = radius * StrictMath.cos(longitude);
    double y = radius * StrictMath.sin(longitude);
    double z = StrictMath.sin(latitude);
    double cosine = StrictMath.cos(angle);
    double sine = StrictMath.sin(angle);
    double turnedX = cosine * x + sine * z;
    return new double[] {
      StrictMath.atan2(y, turnedX),
      StrictMath.atan2(cosine * z - sine * x, StrictMath.hypot(turnedX, y))
    };
  }
}
