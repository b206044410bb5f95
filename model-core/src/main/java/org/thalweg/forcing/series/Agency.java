package org.thalweg.forcing.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.units.Units;

/**
 * What is known of a publisher's files, and not written beside their columns.
 *
 * @param flows the columns of discharge, as a pattern for their names
 * @param units of those columns; empty if the preamble gives them
 */
record Agency(String name, String flows, String units) {
  private static final Pattern STATED_UNITS =
      Pattern.compile(
          "(?i)(?:#[ ,]*)?(?:dataType,units|units?(?:[ ,]of[ ,]measure)?)[ ,]*[:,=][ ,]*([^,]+),*");

  /** Recognises a publisher by the names of a table's columns, or by its preamble. */
  static Optional<Agency> of(CsvTable table, String column) {
    return all(table).stream().filter(agency -> agency.isFlow(column)).findFirst();
  }

  private static List<Agency> all(CsvTable table) {
    List<Agency> found = new ArrayList<>();
    found.add(new Agency("the USGS", "(.*_)?00060(_00003|_mean|_00000|_inst)?", "cfs"));
    found.add(new Agency("Hub'Eau", "resultat_obs(_elab)?", "l/s"));
    found.add(new Agency("CAMELS-FR", "tsd_q_l", "l/s"));
    found.add(new Agency("CAMELS", "discharge_vol(_obs)?", "m3 s-1"));
    found.add(new Agency("CAMELS", "discharge_spec(_obs)?", "mm d-1"));
    if (table.has("PARAM") && table.has("ID")) {
      found.add(new Agency("HYDAT", "value|flow", "m3 s-1"));
    } else if (table.has("STATION_NUMBER")) {
      found.add(new Agency("HYDAT", "discharge", "m3 s-1"));
    } else if (table.has("YYYY-MM-DD") && table.has("hh:mm")) {
      found.add(new Agency("the GRDC", "value|original|calculated", "m3 s-1"));
    } else if (table.has("qobs") && table.has("ckhs")) {
      found.add(new Agency("LamaH", "qobs", "m3 s-1"));
    } else if (table.has("total_precipitation_sum")) {
      found.add(new Agency("Caravan", "streamflow", "mm d-1"));
    } else if (isCamelsUs(table)) {
      found.add(new Agency("CAMELS-US", "column 5", "cfs"));
    } else if (table.has("unit_of_measure") && table.has("parameter_code")) {
      found.add(new Agency("the USGS", "value", "cfs"));
    } else if (!table.hasHeader() && statedUnits(table).isPresent() && table.has("date")) {
      found.add(new Agency("the NRFA", "column 2", "m3 s-1"));
    }
    return found;
  }

  /** A gauge's number of eight digits, the date, the flow and a flag, with no header. */
  private static boolean isCamelsUs(CsvTable table) {
    return !table.hasHeader()
        && table.headers().size() == 6
        && table.headers().get(1).equals("year")
        && table.texts("column 1").get(0).matches("\\d{8,9}")
        && !table.isNumeric("column 6");
  }

  private boolean isFlow(String column) {
    return column.toLowerCase(Locale.ROOT).matches(flows);
  }

  /**
   * Returns the units that a preamble gives for the table's values, as the GRDC's and NRFA's do.
   */
  static Optional<String> statedUnits(CsvTable table) {
    return table.preamble().stream()
        .map(STATED_UNITS::matcher)
        .filter(Matcher::matches)
        .map(line -> line.group(1).strip())
        .filter(units -> Units.tryParse(units).isPresent())
        .findFirst();
  }

  /** Returns the column that tells usable rows of discharge from others, and its values. */
  static Map<String, String> rowsOfFlow(CsvTable table) {
    Map<String, String> known = new TreeMap<>();
    known.put("grandeur_hydro", "Q");
    known.put("grandeur_hydro_elab", "Qm.*");
    known.put("parameter_code", "0*60");
    if (table.has("ID")) {
      known.put("PARAM", "1");
    }
    if (table.preamble().stream().anyMatch(line -> line.contains("99 - usage not recommended"))) {
      // In the GRDC's monthly files, the same column is a percentage.
      known.put("Flag", "(?!99(\\.0*)?$).*");
    }
    known.keySet().removeIf(column -> !table.has(column));
    return known;
  }
}
