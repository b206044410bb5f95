package org.thalweg.forcing.place.projection;

import java.util.function.DoubleBinaryOperator;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * Latitudes as Proj4J gives them uncorrected. Checkpoints of the first release hold a digest of
 * these, and they serve only to recognise it.
 */
public final class LibraryLatitudes {
  private LibraryLatitudes() {}

  /** Returns the latitude of x and y in an EPSG code or a PROJ string; NaN if there is none. */
  public static DoubleBinaryOperator in(String system) {
    CRSFactory factory = new CRSFactory();
    CoordinateTransform transform;
    try {
      transform =
          new CoordinateTransformFactory()
              .createTransform(
                  system.startsWith("EPSG:")
                      ? factory.createFromName(system)
                      : factory.createFromParameters(null, system.replace("+type=crs", "").strip()),
                  factory.createFromParameters(null, "+proj=longlat +datum=WGS84"));
    } catch (RuntimeException unknown) {
      // The library has no one exception for bad parameters.
      return (x, y) -> Double.NaN;
    }
    return (x, y) -> {
      try {
        return transform.transform(new ProjCoordinate(x, y), new ProjCoordinate()).y;
      } catch (Proj4jException | IllegalStateException outside) {
        return Double.NaN;
      }
    };
  }
}
