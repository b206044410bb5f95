package org.thalweg.study.gauge;

import java.util.List;
import java.util.Locale;
import org.thalweg.io.csv.CsvTable;

/** What a gauge's table may hold, with MNiShed's header and the other names that people use. */
public enum GaugeColumn {
  PRECIPITATION("Precipitation [mm/day]", "p|pr|pre|prcp|precip\\p{L}*|rain|rainfall"),
  DISCHARGE(
      "Discharge [m^3/s]",
      "q|qobs|(observed.|specific.|mean.)?(discharge|flow|streamflow|runoff)|abfluss|d.bit|caudal"),
  EVAPOTRANSPIRATION(
      "Evapotranspiration [mm/day]", "pet|et|eto|etp|(potential.)?evapo(transpi)?ration"),
  TEMPERATURE("Mean Temperature [C]", "t|tas|tavg|tmean|temp|(mean.|air.)?temperature"),
  MINIMUM_TEMPERATURE("Minimum Temperature [C]", "t.?min|min(imum)?.temp(erature)?"),
  MAXIMUM_TEMPERATURE("Maximum Temperature [C]", "t.?max|max(imum)?.temp(erature)?"),
  PHOTOPERIOD("Photoperiod [hr]", "photoperiod");

  private final String header;
  private final String names;

  GaugeColumn(String header, String names) {
    this.header = header;
    this.names = names;
  }

  String header() {
    return header;
  }

  /**
   * Returns the headers that start with one of the names, other than those of quality flags, of
   * extremes, and of temperatures that are not in degrees Celsius.
   */
  public List<String> candidates(CsvTable table) {
    if (table.has(header)) {
      return List.of(header);
    }
    String pattern =
        "(" + names + ")(?!\\p{L}|.*(flag|code|qual|min\\b|max\\b|(deg|[^a-z])[fk]\\b)).*";
    return table.headers().stream()
        .filter(name -> name.toLowerCase(Locale.ROOT).matches(pattern))
        .toList();
  }
}
