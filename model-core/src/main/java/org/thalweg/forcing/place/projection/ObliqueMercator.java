package org.thalweg.forcing.place.projection;

/** Hotine's oblique Mercator projection, given by its centre and the azimuth there. */
final class ObliqueMercator extends Plane {
  private final double exponent;
  private final double radius;

  /** What the isometric latitude on the aposphere gains. */
  private final double lift;

  /** The central line's azimuth and longitude where it crosses the aposphere's equator. */
  private final double azimuth;

  private final double node;

  /** The distance along that line from which coordinates count. */
  private final double start;

  ObliqueMercator(SystemDefinition definition) {
    super(definition);
    double latitude = definition.radians("lat_0");
    double alpha = definition.radians("alpha");
    double square = earth.eccentricitySquared();
    double cosine = StrictMath.cos(latitude);
    double bend = 1 - square * (1 - cosine * cosine);
    this.exponent = Math.sqrt(1 + square * StrictMath.pow(cosine, 4) / (1 - square));
    this.radius = definition.get("k_0") * Math.sqrt(1 - square) / bend;
    double secant = Math.max(1, exponent * Math.sqrt((1 - square) / bend) / cosine);
    double tangent = Math.copySign(Math.sqrt(secant * secant - 1), latitude);
    this.lift = StrictMath.log(secant + tangent) - exponent * isometric(latitude);
    this.azimuth = StrictMath.asin(StrictMath.sin(alpha) / secant);
    double sine = Math.max(-1, Math.min(1, tangent * StrictMath.tan(azimuth)));
    this.node = -StrictMath.asin(sine) / exponent;
    this.start =
        definition.get("no_uoff") != 0
            ? 0
            : radius * StrictMath.atan2(tangent, Math.abs(StrictMath.cos(alpha)));
  }

  private double isometric(double latitude) {
    return StrictMath.log(StrictMath.tan(Math.PI / 4 + earth.conformal(latitude) / 2));
  }

  @Override
  double[] project(double longitude, double latitude) {
    double rise = lift + exponent * isometric(latitude);
    double turn = exponent * (longitude - node);
    double[] line = turned(StrictMath.sin(turn), StrictMath.sinh(rise), -azimuth);
    double off = line[0] / StrictMath.cosh(rise);
    return turned(
        radius * StrictMath.log((1 + off) / (1 - off)) / 2,
        radius * StrictMath.atan2(line[1], StrictMath.cos(turn)) - start,
        definition.radians("gamma"));
  }

  @Override
  double[] unproject(double x, double y) {
    double[] line = turned(x, y, -definition.radians("gamma"));
    double across = line[0] / radius;
    double along = (line[1] + start) / radius;
    double[] point = turned(StrictMath.sinh(across), StrictMath.sin(along), azimuth);
    double sine = point[1] / StrictMath.cosh(across);
    double rise = (StrictMath.log((1 + sine) / (1 - sine)) / 2 - lift) / exponent;
    return new double[] {
      node + StrictMath.atan2(point[0], StrictMath.cos(along)) / exponent,
      Ellipsoid.solve(earth::conformal, StrictMath.atan(StrictMath.sinh(rise)))
    };
  }

  /** Turns a vector clockwise. */
  private static double[] turned(double x, double y, double angle) {
    double cosine = StrictMath.cos(angle);
    double sine = StrictMath.sin(angle);
    return new double[] {x * cosine + y * sine, y * cosine - x * sine};
  }
}
