package org.thalweg.forcing.series;

import java.util.Arrays;
import java.util.Optional;
import org.thalweg.forcing.station.Site;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;

/**
 * A weather station with its series of one measure.
 *
 * @param site with NaN for what is not known
 * @param geographic whether x and y are longitude and latitude
 */
record Station(String name, Site site, boolean geographic, Series series) {
  static final String LONGITUDE = "(?i)(\\w+_)?(lon|long|longitude)";
  static final String LATITUDE = "(?i)(\\w+_)?(lat|latitude)";
  static final String EASTING = "(?i)x|east|easting|projection_x_coordinate";
  static final String NORTHING = "(?i)y|north|northing|projection_y_coordinate";
  static final String ELEVATION = "(?i)(\\w+_)?(z|alt|altitude|elev|elevation|height)";

  /** Converts lengths, and leaves anything else as it is. */
  static double[] inMetres(double[] values, Optional<String> units) {
    Units metres = Units.parse("m");
    Conversion conversion =
        units
            .flatMap(Units::tryParse)
            .filter(own -> own.measures(metres))
            .map(own -> own.to(metres))
            .orElse(Conversion.IDENTITY);
    return Arrays.stream(values).map(conversion::apply).toArray();
  }

  Station with(Series changed) {
    return new Station(name, site, geographic, changed);
  }
}
