package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Steps;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Reads MNiShed's forcing file. */
final class MnishedForcing {
  private static final String UNGAUGED =
      ", so nothing is scored, and evapotranspiration is not scaled to close the water"
          + " balance, unless a checkpoint brings the factor.";

  private static final String CHECK_UNITS =
      "check the units, or leave the cell empty if the value is missing";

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
      notices.warn(file + " has no column '" + Series.DISCHARGE.header() + "'" + UNGAUGED);
    }
    return new DailySeries(clock.start().toLocalDate(), columns);
  }

  /** Tells whether a Thalweg config has a say in which series are read, or which days. */
  static boolean isChosenBy(YamlNode wrapper) {
    return Stream.of("forcing", "observed", "start", "end")
        .anyMatch(key -> wrapper.get(key).isPresent());
  }

  /**
   * Reads the series that a Thalweg config names.
   *
   * @param original the MNiShed config, whose file serves if the other names none
   * @param area the basin's [km2]
   */
  static DailySeries read(
      YamlNode wrapper,
      YamlNode original,
      double area,
      Set<Series> needed,
      SeriesReader reader,
      Notices notices) {
    ForcingBlock block =
        ForcingBlock.orElse(
            wrapper, original.get("timeseries").get("datafile"), List.of("outline"));
    block.refuseOthersThan(List.of(Measure.PHOTOPERIOD.key()));
    List<Series> weather =
        Arrays.stream(Series.values())
            .filter(series -> series != Series.DISCHARGE)
            .filter(
                series ->
                    needed.contains(series)
                        || block.has(series.measure())
                        || reader.holds(block.source(series.measure()), series.measure()))
            .toList();
    Period days =
        Steps.of(
            wrapper.without(List.of("warm_up")),
            weather.stream()
                .map(Series::measure)
                .map(measure -> reader.dates(block.source(measure), measure))
                .toList(),
            OptionalInt.of(Clock.SECONDS_PER_DAY),
            false,
            notices);
    Map<Series, double[]> columns = new EnumMap<>(Series.class);
    for (Series series : weather) {
      Source source = block.source(series.measure());
      double[] values = weather(reader, source, series, days, notices);
      columns.put(series, corrected(values, source, series.measure(), notices));
      reportGaps(values, series, needed, source.place().file(), notices);
    }
    Source gauge = Source.ofFlows(wrapper.get("observed"), block.node(), List.of());
    if (wrapper.get("observed").isPresent()
        || (gauge.hasFiles() && reader.offers(gauge, Measure.DISCHARGE))) {
      Observed flows =
          FlowDepths.asVolume(
                  reader.flows(gauge, Measure.DISCHARGE).withoutNegatives(notices), area, notices)
              .observed(days, new Notices());
      if (flows.spans().length > 0) {
        throw gauge
            .place()
            .error(
                "these are means over more than a day, such as months, and MNiShed scores and closes its balance by days",
                "give daily flows");
      }
      columns.put(Series.DISCHARGE, flows.values());
    } else {
      notices.warn("there is no observed discharge" + UNGAUGED);
    }
    return new DailySeries(days.clock().start().toLocalDate(), columns);
  }

  /** A column under MNiShed's own header keeps MNiShed's bounds. */
  private static double[] weather(
      SeriesReader reader, Source source, Series series, Period days, Notices notices) {
    var found = reader.weather(source, series.measure());
    if (!found.name().equals(series.header())
        || source.units().isPresent()
        || found.seconds() != Clock.SECONDS_PER_DAY) {
      return WeatherValues.withGaps(found, series.measure(), days, source.fill(), notices);
    }
    double[] values = WeatherValues.filled(found, days, source.fill(), notices).over(days);
    for (int day = 0; day < values.length; day++) {
      if (!Double.isNaN(values[day]) && !plausible(series).contains(values[day])) {
        throw found.fault(days, day, values[day] + " is not possible here", CHECK_UNITS);
      }
    }
    return values;
  }

  /** The closure of the balance follows from the whole record, so corrections stay as given. */
  private static double[] corrected(
      double[] values, Source source, Measure measure, Notices notices) {
    List<Parameter> fixed = new ArrayList<>();
    Correction correction =
        Correction.read(source, measure, notices)
            .declared(parameter -> fixed.add(parameter) ? fixed.size() - 1 : -1);
    if (correction.needsElevations()) {
      throw source
          .place()
          .error("an MNiShed basin has no elevation", "give 'factor' or 'offset' instead");
    }
    double scale = correction.scale(Parameter.values(fixed), 0);
    double shift = correction.shift(Parameter.values(fixed), 0);
    return Arrays.stream(values).map(value -> value * scale + shift).toArray();
  }

  static Set<Series> needed(boolean thornthwaite, boolean photoperiod) {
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

    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row]) && !plausible.contains(values[row])) {
        throw table.error(row, series.header(), values[row] + " is not possible here", CHECK_UNITS);
      }
    }
    reportGaps(values, series, needed, table.file(), notices);
    return values;
  }

  private static void reportGaps(
      double[] values, Series series, Set<Series> needed, Path file, Notices notices) {
    long missing = Arrays.stream(values).filter(Double::isNaN).count();
    if (missing == values.length && needed.contains(series)) {
      throw new InputException(
          file, "column '" + series.header() + "'", "it has no values", "fill it in");
    }
    if (missing > 0 && (needed.contains(series) || series == Series.TEMPERATURE)) {
      notices.warn(
          file
              + ": '"
              + series.header()
              + "' is missing on "
              + missing
              + " of "
              + values.length
              + " days. A day that lacks what it needs is skipped, and has no discharge.");
    }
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
