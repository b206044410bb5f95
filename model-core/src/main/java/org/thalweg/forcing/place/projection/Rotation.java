package org.thalweg.forcing.place.projection;

/** Longitude and latitude, about the true pole or about one that was moved. */
record Rotation(Definition definition) implements Projection {

  @Override
  public double[] forward(double longitude, double latitude) {
    if (definition.method() == Method.LONGLAT) {
      return new double[] {longitude - definition.datum().meridian(), latitude};
    }
    double[] point =
        tilt(Math.toRadians(longitude - meridian()), Math.toRadians(latitude), angle());
    return degrees(point, definition.get("o_lon_p"));
  }

  @Override
  public double[] inverse(double x, double y) {
    if (definition.method() == Method.LONGLAT) {
      return new double[] {x + definition.datum().meridian(), y};
    }
    double longitude = Math.toRadians(x - definition.get("o_lon_p"));
    return degrees(tilt(longitude, Math.toRadians(y), -angle()), meridian());
  }

  private double meridian() {
    return definition.get("lon_0") + definition.datum().meridian();
  }

  private double angle() {
    return Math.toRadians(90 - definition.get("o_lat_p"));
  }

  private static double[] degrees(double[] point, double meridian) {
    return new double[] {
      Math.IEEEremainder(Math.toDegrees(point[0]) + meridian, 360), Math.toDegrees(point[1])
    };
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
