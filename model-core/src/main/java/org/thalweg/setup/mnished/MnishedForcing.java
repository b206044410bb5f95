package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Reads MNiShed's forcing file. */
final class MnishedForcing {
  private MnishedForcing() {}

  /** Returns the empty columns of the weather that a coupler must supply. */
  static DailySeries coupled(Clock clock, Design design, boolean thornthwaite, boolean phenology) {
    Set<Series> needed = needed(thornthwaite, false);
    if (design.has(Switch.SNOWPACK) || design.freezes() || phenology) {
      needed.add(Series.TEMPERATURE);
    }
    if (design.acts(Switch.DTR_FGI_DECAY)) {
      needed.addAll(EnumSet.of(Series.MINIMUM_TEMPERATURE, Series.MAXIMUM_TEMPERATURE));
    }
    Map<Series, double[]> columns = new EnumMap<>(Series.class);
    needed.forEach(series -> columns.put(series, new double[0]));
    return new DailySeries(clock.start().toLocalDate(), columns);
  }

  static DailySeries read(Path file, boolean thornthwaite, boolean photoperiod, Notices notices) {
    CsvTable table = CsvTable.read(file, notices);
    Set<Series> needed = needed(thornthwaite, photoperiod);
    Map<Series, double[]> columns = new EnumMap<>(Series.class);
    Problems problems = new Problems();
    for (Series series : Series.values()) {
      if (needed.contains(series) || table.has(series.header())) {
        problems.check(() -> columns.put(series, column(table, series, needed, notices)));
      }
    }
    Clock clock = problems.read(() -> table.clock(Clock.SECONDS_PER_DAY)).orElse(null);
    problems.throwIfAny();
    if (!columns.containsKey(Series.DISCHARGE)) {
      notices.warn(
          file
              + " has no column '"
              + Series.DISCHARGE.header()
              + "', so nothing is scored, and evapotranspiration is not scaled to close the water"
              + " balance, unless a checkpoint brings the factor.");
    }
    return new DailySeries(clock.start().toLocalDate(), columns);
  }

  private static Set<Series> needed(boolean thornthwaite, boolean photoperiod) {
    Set<Series> needed =
        thornthwaite
            ? EnumSet.of(
                Series.PRECIPITATION, Series.MINIMUM_TEMPERATURE, Series.MAXIMUM_TEMPERATURE)
            : EnumSet.of(Series.PRECIPITATION, Series.EVAPOTRANSPIRATION);
    if (thornthwaite && photoperiod) {
      needed.add(Series.PHOTOPERIOD);
    }
    return needed;
  }

  private static double[] column(
      CsvTable table, Series series, Set<Series> needed, Notices notices) {
    double[] values = table.numbers(series.header());
    Range plausible = plausible(series);
    int missing = 0;
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        missing++;
      } else if (!plausible.contains(values[row])) {
        throw table.error(
            row,
            series.header(),
            values[row] + " is not possible here",
            "check the units, or leave the cell empty if the value is missing");
      }
    }
    if (missing == values.length && needed.contains(series)) {
      throw new InputException(
          table.file(), "column '" + series.header() + "'", "it has no values", "fill it in");
    }
    if (missing > 0 && (needed.contains(series) || series == Series.TEMPERATURE)) {
      notices.warn(
          table.file()
              + ": '"
              + series.header()
              + "' is missing on "
              + missing
              + " of "
              + values.length
              + " days. A day that lacks what it needs is skipped, and has no discharge.");
    }
    return values;
  }

  /** The bounds catch wrong units and fill values, but let the small negatives of reanalyses by. */
  private static Range plausible(Series series) {
    return switch (series) {
      case PRECIPITATION -> new Range(-1, Weather.PRECIPITATION.plausible().upper());
      case DISCHARGE -> new Range(-90, 1e7);
      case EVAPOTRANSPIRATION -> new Range(-90, 1000);
      case PHOTOPERIOD -> new Range(0, 24.5);
      case TEMPERATURE, MINIMUM_TEMPERATURE, MAXIMUM_TEMPERATURE -> new Range(-95, 100);
    };
  }
}
