package org.thalweg.setup.forecast;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.series.GridWeather;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Steps;
import org.thalweg.forcing.series.Targets;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Outlook;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.model.Setup;
import org.thalweg.model.Weather;
import org.thalweg.model.cohort.Driver;

/**
 * Reads the weather of a forecast. It is written like {@code forcing}, and read member by member.
 */
public final class EnsembleWeather {
  private static final List<String> ENTRY_KEYS = List.of("outline", "fill_edge");
  private static final List<String> OWN_KEYS = List.of("members", "nodes");

  /** How often a series must rise, and never fall, to be taken for a running total. */
  private static final int LEAST_RISES = 4;

  /** By how much the packing of a total may make it fall [mm]. */
  private static final double PACKING = 0.1;

  private YamlNode given;
  private final Notices notices;
  private final Set<Path> files = new LinkedHashSet<>();
  private Setup setup;
  private Clock ahead;

  /** Takes a file, a list or a pattern of files, or a block. */
  public EnsembleWeather(YamlNode given, Notices notices) {
    this.given = given.isMap() ? given : given.asEntry("file");
    this.notices = notices;
  }

  /** Returns the block of a file that no config names. */
  public static YamlNode entryOf(Path file) {
    Path whole = file.toAbsolutePath();
    return YamlFile.parse(whole, new Gson().toJson(Map.of("file", whole.toString())));
  }

  static void checkKeys(YamlNode block) {
    entries(block);
  }

  private static ForcingBlock entries(YamlNode block) {
    List<String> keys = Stream.concat(ENTRY_KEYS.stream(), OWN_KEYS.stream()).toList();
    return new ForcingBlock(block.asEntry("forcing"), keys, ENTRY_KEYS, true);
  }

  /** Returns the files that were read. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /** Returns the weather of so many rows from where an ensemble stands. */
  public Outlook read(Forecaster ensemble, int leads) {
    setup = ensemble.setup();
    ahead = ensemble.ahead(leads);
    List<Driver> drivers = ensemble.drivers();
    entries(given)
        .refuseOthersThan(drivers.stream().map(own -> Outlook.measureOf(own).key()).toList());
    List<Path> apart = given.get("members").optional().map(Source::filesAt).orElse(List.of());
    int count = apart.isEmpty() ? count(drivers) : apart.size();
    int used = Math.min(count, ensemble.members());
    if (apart.isEmpty()
        && nodes().isEmpty()
        && drivers.stream().anyMatch(own -> Outlook.measureOf(own).equals(Measure.PRECIPITATION))) {
      recogniseTotals(used);
    }
    List<Map<String, Driver.Reader>> members = new ArrayList<>();
    for (int member = 0; member < used; member++) {
      YamlNode block = apart.isEmpty() ? given : given.under(entryOf(apart.get(member)));
      SeriesReader reader = new SeriesReader(notices, OptionalInt.of(apart.isEmpty() ? member : 0));
      Map<String, Driver.Reader> own = new HashMap<>();
      for (Driver driver : drivers) {
        read(driver, block, reader).ifPresent(found -> own.put(driver.name(), found));
        if (!own.containsKey(driver.name())) {
          noteLack(Outlook.measureOf(driver), ensemble.pastYears());
        }
      }
      members.add(own);
      files.addAll(reader.files());
    }
    if (count > used) {
      notices.warn(
          "only the first %d of the weather's %d members are used; raise 'members'"
              .formatted(used, count));
    } else if (ensemble.members() % count != 0) {
      notices.note(
          "the %d members take the weather's %d in turn, so the first %d of those count once more"
              .formatted(ensemble.members(), count, ensemble.members() % count));
    }
    return Outlook.given(ahead.start(), leads, members);
  }

  /**
   * Weather services sum precipitation from the start of a forecast, and their files do not say.
   */
  private void recogniseTotals(int members) {
    Measure rain = Measure.PRECIPITATION;
    Source source = entries(given).source(rain);
    if (source.accumulated().isPresent() || !source.hasFiles()) {
      return;
    }
    int most = 0;
    for (int member = 0; member < members; member++) {
      SeriesReader reader = new SeriesReader(new Notices(), OptionalInt.of(member));
      Series series;
      try {
        series = reader.weather(source, rain);
      } catch (InputException mapsOrFault) {
        return; // Reading it in earnest takes maps, and reports any fault.
      }
      double[] values = series.over(Steps.spanning(List.of(series)));
      int rises = 0;
      for (int i = 1; i < values.length; i++) {
        if (values[0] != 0 || values[i] < values[i - 1] - PACKING) {
          return;
        }
        rises += values[i] > values[i - 1] ? 1 : 0;
      }
      most = Math.max(most, rises);
    }
    if (most >= LEAST_RISES) {
      if (entries(given).has(rain)) {
        throw source
            .place()
            .error(
                "it rises from 0 in every member and never falls",
                "say 'accumulated: true' if it is a total, or else 'accumulated: false'");
      }
      notices.warn(
          "the forecast's precipitation rises from 0 in every member and never falls, so it is taken as a total; 'accumulated' can say whether it is");
      given = YamlFile.parse(given.file(), "precipitation: {accumulated: true}").under(given);
    }
  }

  private void noteLack(Measure measure, int years) {
    String lack = "the forecast's weather has no " + measure.description();
    if (years > 0) {
      notices.note(lack + ", so its mean on the same days of the past years is taken");
    } else {
      notices.warn(lack + ", and the forcing no earlier year, so its last day is repeated");
    }
  }

  /** Returns the number of members, which each file must have unless it has one for all. */
  private int count(List<Driver> drivers) {
    SeriesReader reader = new SeriesReader(notices);
    List<YamlNode> blocks = new ArrayList<>(List.of(given));
    nodes().values().forEach(own -> blocks.add(given.under(own)));
    int[] counts =
        blocks.stream()
            .map(EnsembleWeather::entries)
            .flatMap(block -> drivers.stream().map(own -> block.source(Outlook.measureOf(own))))
            .filter(Source::hasFiles)
            .flatMap(source -> source.files().stream())
            .mapToInt(reader::members)
            .filter(count -> count > 1)
            .distinct()
            .toArray();
    if (counts.length > 1) {
      throw given.error(
          "the files hold different numbers of members, " + Arrays.toString(counts),
          "give files of the same ensemble");
    }
    return counts.length == 0 ? 1 : counts[0];
  }

  private Map<String, YamlNode> nodes() {
    return given.get("nodes").optional().map(YamlNode::map).orElse(Map.of());
  }

  /** Returns the driver's records that the coming rows touch. */
  private Clock records(Driver driver) {
    Clock whole = setup.clock();
    long elapsed = Duration.between(whole.start(), ahead.start()).toSeconds();
    long begun = elapsed % driver.seconds();
    long seconds = begun + (long) ahead.steps() * ahead.stepSeconds();
    return new Clock(
        ahead.start().minusSeconds(begun),
        driver.seconds(),
        (int) ((seconds - 1) / driver.seconds() + 1));
  }

  private Optional<Driver.Reader> read(Driver driver, YamlNode block, SeriesReader reader) {
    List<String> names = driver.places() instanceof Grid.Sites sites ? sites.names() : List.of("");
    if (given.get("nodes").isPresent() && names.size() == 1) {
      throw given.get("nodes").error("this model is no network", "remove the key");
    }
    given.get("nodes").optional().ifPresent(own -> own.allowOnly(names));
    Measure measure = Outlook.measureOf(driver);
    if (driver.places() instanceof Raster cells) {
      return Optional.of(entries(block))
          .filter(entries -> offers(entries, measure, reader))
          .map(entries -> field(driver, cells, entries, reader));
    }
    List<ForcingBlock> blocks =
        names.stream()
            .map(name -> entries(block.under(nodes().getOrDefault(name, block))))
            .toList();
    if (blocks.stream().noneMatch(entries -> offers(entries, measure, reader))) {
      return Optional.empty();
    }
    if (names.size() > 1 && nodes().isEmpty()) {
      notices.warn("all nodes get the same weather in the forecast; 'nodes' can give each its own");
    }
    List<double[]> series =
        blocks.stream().map(entries -> series(driver, entries, reader)).toList();
    return Optional.of((record, into) -> Arrays.setAll(into, node -> series.get(node)[record]));
  }

  /** Precipitation and inflow are what a forecast is about, so their lack is left to be refused. */
  private static boolean offers(ForcingBlock entries, Measure measure, SeriesReader reader) {
    return measure.equals(Measure.PRECIPITATION)
        || measure.isFlow()
        || entries.has(measure)
        || reader.offers(entries.source(measure), measure)
        || reader.derives(entries, measure);
  }

  private double[] series(Driver driver, ForcingBlock entries, SeriesReader reader) {
    Measure measure = Outlook.measureOf(driver);
    Source source = entries.source(measure);
    Period period = Period.of(records(driver));
    Series found;
    if (reader.derives(entries, measure)) {
      List<Series> extremes =
          Stream.of(Measure.MINIMUM_TEMPERATURE, Measure.MAXIMUM_TEMPERATURE)
              .map(extreme -> reader.weather(entries.source(extreme).partOf(source), extreme))
              .toList();
      found = WeatherValues.midway(extremes.get(0), extremes.get(1), notices);
    } else {
      found = reader.weather(source, measure);
    }
    double[] values = WeatherValues.of(found, measure, period, source.fill(), notices);
    adjust(source, measure, values);
    if (measure.isDepth()) {
      Arrays.setAll(values, record -> values[record] * driver.perMillimetre());
    }
    boolean daily = driver.name().equals(Weather.MEAN_TEMPERATURE.standardName());
    return daily ? period.dailyMeans(values) : values;
  }

  private Driver.Reader field(
      Driver driver, Raster cells, ForcingBlock entries, SeriesReader reader) {
    Measure measure = Outlook.measureOf(driver);
    Optional<CoordinateSystem> crs = setup.geography().system().map(CoordinateSystem::parse);
    double[] unknown = new double[cells.size()];
    Arrays.fill(unknown, Double.NaN);
    GridWeather.Wanted wanted =
        new GridWeather.Wanted(
            measure.weather().orElseThrow(),
            new Targets(cells, crs, unknown),
            unknown,
            records(driver),
            Placement.byArea(crs, Optional.empty()));
    FieldSource field =
        GridWeather.read(entries, wanted, reader, notices)
            .field()
            .withRecordSeconds(driver.seconds());
    if (field.records() < wanted.clock().steps()) {
      throw given.error("its records are longer than the model's steps", "forecast whole days");
    }
    files.addAll(field.files());
    Driver.Reader maps = field.reader()::read;
    return (record, into) -> {
      maps.read(record, into);
      adjust(entries.source(measure), measure, into);
    };
  }

  /** Applies an entry's own factor or offset. The model's corrections come on top of it. */
  private static void adjust(Source source, Measure measure, double[] values) {
    for (String key :
        List.of("lapse", "gradient", "elevation", measure.isDepth() ? "offset" : "")) {
      if (source.own(key).isPresent()) {
        throw source
            .own(key)
            .get()
            .error("this does not apply to a forecast's weather", "remove it");
      }
    }
    double factor = source.own("factor").map(own -> own.number(Range.NON_NEGATIVE)).orElse(1.0);
    double offset = source.own("offset").map(own -> own.number(Range.FINITE)).orElse(0.0);
    Arrays.setAll(values, i -> values[i] * factor + offset);
  }
}
