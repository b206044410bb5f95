package org.thalweg.forcing.place.projection;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * A projection that Proj4J computes rightly, once it is given every parameter. The figure of the
 * Earth is spelled out, and units, prime meridians and datums are kept from it.
 */
final class LibraryProjection implements Projection {
  private final SystemDefinition definition;
  private final org.locationtech.proj4j.proj.Projection projection;

  LibraryProjection(SystemDefinition definition) {
    this.definition = definition;
    Ellipsoid earth = definition.datum().ellipsoid();
    // Its plain transverse Mercator is a short series, but is the only one for a sphere.
    boolean extended = definition.method() == ProjectionMethod.TMERC && earth.flattening() > 0;
    List<String> words = new ArrayList<>();
    words.add("+proj=" + (extended ? "etmerc" : definition.method()));
    var figure =
        figure(
            definition.method() == ProjectionMethod.MOLL
                ? new Ellipsoid(earth.radius(), 0)
                : earth);
    words.addAll(
        figure.getShortName().isEmpty()
            ? List.of("+a=" + figure.getA(), "+es=" + figure.getEccentricitySquared())
            : List.of("+ellps=" + figure.getShortName()));
    definition
        .values()
        .forEach(
            (name, value) ->
                words.add("+" + name + "=" + BigDecimal.valueOf(value).toPlainString()));
    try {
      this.projection =
          new CRSFactory().createFromParameters(null, words.toArray(String[]::new)).getProjection();
    } catch (RuntimeException e) {
      // The library has no one exception for bad parameters.
      throw new IllegalArgumentException("its parameters do not make a projection", e);
    }
  }

  /** Prefers the library's own figure: checkpoints hold a digest of latitudes, to the last bit. */
  static org.locationtech.proj4j.datum.Ellipsoid figure(Ellipsoid earth) {
    for (var known : org.locationtech.proj4j.datum.Ellipsoid.ellipsoids) {
      if (known.getA() == earth.radius()
          && Math.abs(known.getEccentricitySquared() - earth.eccentricitySquared()) < 1e-15) {
        return known;
      }
    }
    return new org.locationtech.proj4j.datum.Ellipsoid(
        "", earth.radius(), earth.eccentricitySquared(), "");
  }

  @Override
  public double[] forward(double longitude, double latitude) {
    double meridian = definition.radians("lon_0");
    double east = longitude - Math.toRadians(definition.datum().meridian());
    east -= 2 * Math.PI * Math.rint((east - meridian) / (2 * Math.PI));
    try {
      ProjCoordinate point =
          projection.projectRadians(new ProjCoordinate(east, latitude), new ProjCoordinate());
      return new double[] {point.x / definition.unit(), point.y / definition.unit()};
    } catch (RuntimeException outside) {
      return Plane.nowhere();
    }
  }

  @Override
  public double[] inverse(double x, double y) {
    try {
      ProjCoordinate point =
          projection.inverseProjectRadians(
              new ProjCoordinate(x * definition.unit(), y * definition.unit()),
              new ProjCoordinate());
      return new double[] {point.x + Math.toRadians(definition.datum().meridian()), point.y};
    } catch (RuntimeException outside) {
      return Plane.nowhere();
    }
  }
}
