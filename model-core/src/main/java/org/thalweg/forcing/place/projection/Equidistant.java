package org.thalweg.forcing.place.projection;

import org.locationtech.proj4j.geodesic.Geodesic;
import org.locationtech.proj4j.geodesic.GeodesicData;

/** The azimuthal equidistant projection, which keeps the geodesics from its centre. */
final class Equidistant extends Plane {
  private final Geodesic geodesics;

  Equidistant(SystemDefinition definition) {
    super(definition);
    this.geodesics = new Geodesic(1, earth.flattening());
  }

  @Override
  double[] project(double longitude, double latitude) {
    GeodesicData line =
        geodesics.Inverse(
            definition.get("lat_0"), 0, Math.toDegrees(latitude), Math.toDegrees(longitude));
    double azimuth = Math.toRadians(line.azi1);
    return new double[] {line.s12 * StrictMath.sin(azimuth), line.s12 * StrictMath.cos(azimuth)};
  }

  @Override
  double[] unproject(double x, double y) {
    double azimuth = Math.toDegrees(StrictMath.atan2(x, y));
    GeodesicData line =
        geodesics.Direct(definition.get("lat_0"), 0, azimuth, StrictMath.hypot(x, y));
    return new double[] {Math.toRadians(line.lon2), Math.toRadians(line.lat2)};
  }
}
