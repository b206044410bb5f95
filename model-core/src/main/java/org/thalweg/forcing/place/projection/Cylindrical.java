package org.thalweg.forcing.place.projection;

/** Projections with straight parallels: equal-area, equirectangular, Mercator's and sinusoidal. */
final class Cylindrical extends Plane {
  private final double scale;

  Cylindrical(SystemDefinition definition) {
    super(definition);
    double parallel = definition.radians("lat_ts");
    this.scale =
        definition.method() == ProjectionMethod.EQC
            ? StrictMath.cos(parallel)
            : definition.get("k_0") * earth.parallel(parallel);
  }

  private double width(double latitude) {
    return definition.method() == ProjectionMethod.SINU ? earth.parallel(latitude) : scale;
  }

  @Override
  double[] project(double longitude, double latitude) {
    double y =
        switch (definition.method()) {
          case CEA -> earth.zone(StrictMath.sin(latitude)) / scale;
          case EQC -> latitude - definition.radians("lat_0");
          case MERC ->
              scale * StrictMath.log(StrictMath.tan(Math.PI / 4 + earth.conformal(latitude) / 2));
          default -> earth.arc(latitude);
        };
    return new double[] {longitude * width(latitude), y};
  }

  @Override
  double[] unproject(double x, double y) {
    double latitude =
        switch (definition.method()) {
          case CEA -> StrictMath.asin(Ellipsoid.solve(earth::zone, y * scale));
          case EQC -> y + definition.radians("lat_0");
          case MERC ->
              Ellipsoid.solve(earth::conformal, StrictMath.atan(StrictMath.sinh(y / scale)));
          default -> Ellipsoid.solve(earth::arc, y);
        };
    return new double[] {x / width(latitude), latitude};
  }
}
