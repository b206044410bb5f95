package org.thalweg.forcing.place.projection;

/**
 * A projection that Proj4J lacks or computes wrongly. Unless they say otherwise, the formulas are
 * those of Snyder (1987), Map Projections: A Working Manual, USGS Professional Paper 1395.
 */
abstract class Plane implements Projection {
  final SystemDefinition definition;
  final Ellipsoid earth;

  Plane(SystemDefinition definition) {
    this.definition = definition;
    this.earth = definition.datum().ellipsoid();
  }

  /** Projects radians from the central meridian and the equator to radii from the origin. */
  abstract double[] project(double longitude, double latitude);

  abstract double[] unproject(double x, double y);

  static double[] nowhere() {
    return new double[] {Double.NaN, Double.NaN};
  }

  private double meridian() {
    return Math.toRadians(definition.get("lon_0") + definition.datum().meridian());
  }

  @Override
  public final double[] forward(double longitude, double latitude) {
    double[] point = project(Math.IEEEremainder(longitude - meridian(), 2 * Math.PI), latitude);
    return new double[] {
      (point[0] * earth.radius() + definition.get("x_0")) / definition.unit(),
      (point[1] * earth.radius() + definition.get("y_0")) / definition.unit()
    };
  }

  @Override
  public final double[] inverse(double x, double y) {
    double[] point =
        unproject(
            (x * definition.unit() - definition.get("x_0")) / earth.radius(),
            (y * definition.unit() - definition.get("y_0")) / earth.radius());
    return new double[] {Math.IEEEremainder(point[0] + meridian(), 2 * Math.PI), point[1]};
  }
}
