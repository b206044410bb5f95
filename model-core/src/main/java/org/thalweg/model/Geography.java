package org.thalweg.model;

import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;

/**
 * Where a model lies.
 *
 * @param system the coordinate system of its maps, as an EPSG code or a PROJ string
 * @param sites its gauges, by name
 */
@Internal
public record Geography(Optional<String> system, Map<String, Point> sites) {
  public static final Geography UNKNOWN = new Geography(Optional.empty(), Map.of());

  /** The system of a map in degrees that names no other. */
  public static final String DEGREES = "EPSG:4326";

  /** A position: easting and northing, or longitude and latitude. */
  public record Point(double x, double y) {}
}
