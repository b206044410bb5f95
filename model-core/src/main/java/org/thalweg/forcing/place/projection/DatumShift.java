package org.thalweg.forcing.place.projection;

import java.util.List;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.GeocentricConverter;

/** Moves points between two datums, through the centre of the Earth in WGS 84. */
public final class DatumShift {
  private final org.locationtech.proj4j.datum.Datum from;
  private final org.locationtech.proj4j.datum.Datum to;
  private final GeocentricConverter leaving;
  private final GeocentricConverter arriving;

  public DatumShift(Datum source, Datum target) {
    this.from = convert(source);
    this.to = convert(target);
    this.leaving = new GeocentricConverter(from.getEllipsoid());
    this.arriving = new GeocentricConverter(to.getEllipsoid());
  }

  private static org.locationtech.proj4j.datum.Datum convert(Datum given) {
    Datum datum = given.isGlobal() ? Datum.WGS84 : given;
    List<Double> shift = datum.shift();
    return new org.locationtech.proj4j.datum.Datum(
        "",
        shift.get(0),
        shift.get(1),
        shift.get(2),
        shift.get(3),
        shift.get(4),
        shift.get(5),
        shift.get(6),
        LibraryProjection.figure(datum.ellipsoid()),
        "");
  }

  /** Converts a longitude from Greenwich and a latitude, in radians. */
  public double[] apply(double[] radians) {
    ProjCoordinate point = new ProjCoordinate(radians[0], radians[1], 0);
    leaving.convertGeodeticToGeocentric(point);
    from.transformFromGeocentricToWgs84(point);
    to.transformToGeocentricFromWgs84(point);
    arriving.convertGeocentricToGeodetic(point);
    return new double[] {point.x, point.y};
  }
}
