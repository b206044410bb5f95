package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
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
import org.thalweg.model.Period;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;

/** Reads MNiShed's forcing file. */
final class MnishedForcing {
  private static final String UNGAUGED =
      ", so nothing is scored, and evapotranspiration is not scaled to close the water"
          + " balance, unless a checkpoint brings the factor.";

  private static final String CHECK_UNITS =
      "check the units, or leave the cell empty if the value is missing";

  private MnishedForcing() {}

  /** Returns the empty columns of the weather that a coupler must supply. */
  static DailySeries coupled(Clock clock, Design design, Set<Series> always, boolean phenology) {
    Set<Series> needed = EnumSet.copyOf(always);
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
    return Stream.of("forcing", "observed", "start", "end", "pet")
        .anyMatch(key -> wrapper.get(key).isPresent());
  }

  /**
   * Reads the series that a Thalweg config names.
   *
   * @param original the MNiShed config, whose file serves if the other names none
   * @param area the basin's [km2]
   */
  static MnishedWeather read(
      YamlNode wrapper,
      YamlNode original,
      double area,
      Set<Series> needed,
      Optional<Demand> method,
      SeriesReader reader,
      Notices notices) {
    ForcingBlock block =
        ForcingBlock.orElse(
            wrapper, original.get("timeseries").get("datafile"), List.of("outline"));
    Predicate<Measure> offered = own -> block.has(own) || reader.holds(block.source(own), own);
    Optional<Demand> pet = method.map(own -> own.from(name -> offered.test(Measure.named(name))));
    List<String> drivers = pet.map(Demand::forcings).orElse(List.of());
    block.refuseOthersThan(
        Stream.concat(Stream.of(Measure.PHOTOPERIOD.key()), drivers.stream()).toList());
    Source demand = block.source(Measure.EVAPORATION);
    boolean namesDemand = demand.ownFiles().isPresent() || demand.name().isPresent();
    if (pet.isPresent() && namesDemand) {
      throw wrapper.get("pet").error("'forcing' gives PET too", "remove one of the two");
    }
    // An entry may hold just the correction of a series that is computed.
    Set<Series> computed = EnumSet.of(Series.DISCHARGE);
    if (pet.isPresent()
        || !(needed.contains(Series.EVAPOTRANSPIRATION)
            || namesDemand
            || reader.holds(demand, Measure.EVAPORATION))) {
      computed.add(Series.EVAPOTRANSPIRATION);
    }
    if (reader.derives(block, Measure.TEMPERATURE)) {
      computed.add(Series.TEMPERATURE);
    }
    Set<Series> wanted = with(needed, drivers);
    List<Series> weather =
        Arrays.stream(Series.values())
            .filter(series -> !computed.contains(series))
            .filter(series -> wanted.contains(series) || offered.test(series.measure()))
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
      columns.put(series, values);
      reportGaps(values, series, wanted, source.place().file(), notices);
    }
    DailySeries all = new DailySeries(days.clock().start().toLocalDate(), columns);
    Source gauge = Source.ofFlows(wrapper.get("observed"), block.node(), List.of());
    if (wrapper.get("observed").isPresent()
        || (gauge.hasFiles() && reader.offers(gauge, Measure.DISCHARGE))) {
      all =
          all.with(
              FlowDepths.asVolume(
                      reader.flows(gauge, Measure.DISCHARGE).withoutNegatives(notices),
                      area,
                      notices)
                  .observed(days, notices));
    } else {
      notices.warn("there is no observed discharge" + UNGAUGED);
    }
    MnishedWeather read = new MnishedWeather(all);
    for (Series series : EnumSet.complementOf(EnumSet.of(Series.DISCHARGE))) {
      read.correct(series.measure(), block.source(series.measure()), notices);
    }
    Map<String, double[]> further = new HashMap<>();
    for (String name : drivers) {
      if (!MnishedWeather.TEMPERATURES.contains(name)) {
        Measure measure = Measure.named(name);
        further.put(name, driver(reader, block.source(measure), measure, days, notices));
        read.correct(measure, block.source(measure), notices);
      }
    }
    pet.ifPresent(own -> read.computePet(checked(own, wrapper, notices), further));
    return read;
  }

  /** Returns some series and the temperatures among the forcings of a method of PET. */
  static Set<Series> with(Set<Series> needed, List<String> forcings) {
    Set<Series> all = EnumSet.copyOf(needed);
    List<Measure> measures = forcings.stream().map(Measure::named).toList();
    Arrays.stream(Series.values())
        .filter(own -> measures.contains(own.measure()))
        .forEach(all::add);
    return all;
  }

  /** Returns a method that has all its parameters, and says what it estimates. */
  static Demand checked(Demand pet, YamlNode wrapper, Notices notices) {
    if (pet.fault().isPresent()) {
      throw wrapper.get("pet").error(pet.fault().get(), "give it under 'pet', beside 'method'");
    }
    pet.announce(notices);
    return pet;
  }

  private static double[] driver(
      SeriesReader reader, Source source, Measure measure, Period days, Notices notices) {
    var found = reader.weather(source, measure);
    return measure.weather().isPresent()
        ? WeatherValues.of(found, measure, days, source.fill(), notices)
        : WeatherValues.filled(found, days, source.fill(), notices).complete(days, source.fill());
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
