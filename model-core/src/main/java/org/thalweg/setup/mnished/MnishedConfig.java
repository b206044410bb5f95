package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.CorrectedRecord;
import org.thalweg.buckets.weather.DailyDemand;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.buckets.weather.Phenology;
import org.thalweg.buckets.weather.Thornthwaite;
import org.thalweg.forcing.WarmUp;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;

/**
 * Reads an MNiShed config and its forcing.
 *
 * @param wrapper the Thalweg YAML that names the config, if there is one
 * @param coupled the clock of a coupler that replaces the forcing file
 * @param files those read on the way to the config
 */
record MnishedConfig(
    Optional<YamlNode> wrapper, Optional<Clock> coupled, List<Path> files, Notices notices) {

  private static final String THORNTHWAITE = "ThornthwaiteChang2019";
  private static final Range AREA = new Range(1e-9, 1e9);

  static MnishedConfig unwrapped(Notices notices) {
    return new MnishedConfig(Optional.empty(), Optional.empty(), List.of(), notices);
  }

  MnishedConfig through(Path file) {
    List<Path> more = new ArrayList<>(files);
    more.add(file);
    return new MnishedConfig(wrapper, coupled, more, notices);
  }

  Catchment read(YamlNode root) {
    MnishedKeys.warnOfUnknown(root, notices);
    check(root);
    YamlNode basin = root.get("catchment");
    Design wished = MnishedDesign.ofBasin(root, notices);
    boolean thornthwaite = isThornthwaite(root);
    Optional<Phenology> phenology = phenology(root.get("phenology"), thornthwaite);
    List<Path> read = new ArrayList<>(through(root.file()).files());
    MnishedWeather weather = weather(root, wished, phenology.isPresent(), read);
    Design design = MnishedDesign.fitted(wished, weather.series, root, notices);
    double leafOut = design.settings().get(Setting.LEAFOUT_GDD);
    CorrectedRecord climate =
        new CorrectedRecord(
            weather.parameters(),
            values -> {
              DailySeries forcing = weather.under(values);
              DailyDemand demand =
                  thornthwaite
                      ? computedDemand(forcing, phenology, root)
                      : givenDemand(forcing, weather.method(values));
              return new BasinRecord(demand, area(basin), leafOut, month(basin));
            });
    Closure closure = closure(root.get("general").get("enforce_water_balance"), notices);
    int cycles = coupled.isPresent() ? 0 : cycles(root);
    boolean enabled = root.get("phenology").get("enabled").flag(false);
    return new Catchment(
        design,
        climate,
        new Catchment.Options(
            closure, cycles, enabled, coupled, warmUp(weather.series), List.copyOf(read)));
  }

  /** Reads the series, and adds their files to a list. */
  private MnishedWeather weather(YamlNode root, Design wished, boolean phenology, List<Path> read) {
    boolean thornthwaite = isThornthwaite(root);
    Optional<Demand> pet = extra("pet").map(Demand::read);
    if (pet.isPresent() && latitude().isPresent()) {
      pet = pet.map(own -> own.with(Demand.LATITUDE, latitude().getAsDouble()));
    }
    Set<Series> needed =
        pet.isPresent()
            ? EnumSet.of(Series.PRECIPITATION)
            : MnishedForcing.needed(thornthwaite, coupled.isEmpty() && latitude().isEmpty());
    if (coupled.isPresent()) {
      notices.note(
          "With the forcing from a coupler there is no record, so there is no spin-up and"
              + " evapotranspiration is not scaled to close the water balance.");
      return coupledWeather(wished, needed, phenology, pet);
    } else if (wrapper.filter(MnishedForcing::isChosenBy).isPresent()) {
      SeriesReader reader = new SeriesReader(notices);
      MnishedWeather weather =
          MnishedForcing.read(
              wrapper.get(), root, area(root.get("catchment")), needed, pet, reader, notices);
      read.addAll(reader.files());
      return weather;
    }
    Path file = MnishedFamily.file(root.get("timeseries").get("datafile"));
    read.add(file);
    return new MnishedWeather(
        MnishedForcing.read(file, thornthwaite, latitude().isEmpty(), notices));
  }

  /** A coupler supplies temperatures, from which a method of PET estimates its other weather. */
  private MnishedWeather coupledWeather(
      Design wished, Set<Series> needed, boolean phenology, Optional<Demand> method) {
    Optional<Demand> pet = method.map(own -> own.from(MnishedWeather.TEMPERATURES::contains));
    List<String> drivers = pet.map(Demand::forcings).orElse(List.of());
    if (!MnishedWeather.TEMPERATURES.containsAll(drivers)) {
      throw extra("pet")
          .orElseThrow()
          .error(
              "the method needs "
                  + String.join(", ", drivers)
                  + ", and this model takes only temperatures from a coupler",
              "choose another method, or let the coupler set PET");
    }
    MnishedWeather weather =
        new MnishedWeather(
            MnishedForcing.coupled(
                coupled.orElseThrow(), wished, MnishedForcing.with(needed, drivers), phenology));
    pet.ifPresent(
        own ->
            weather.computePet(
                MnishedForcing.checked(own, wrapper.orElseThrow(), notices), Map.of()));
    return weather;
  }

  private int warmUp(DailySeries forcing) {
    Clock days =
        coupled.orElseGet(
            () -> new Clock(forcing.date(0).atStartOfDay(), Clock.SECONDS_PER_DAY, forcing.days()));
    return extra("warm_up").map(key -> WarmUp.of(Period.of(days), key).warmUpSteps()).orElse(0);
  }

  /** Reports the faults of the independent blocks together. */
  private void check(YamlNode root) {
    if (MnishedKeys.BLOCKS.stream().noneMatch(block -> root.get(block).isPresent())) {
      throw root.error(
          "it has neither the key 'model' of a Thalweg config nor the blocks of an MNiShed one",
          "add 'model:' with one of mhm, gridded, mnished, flex and arma, or name another file");
    }
    Problems problems = new Problems();
    problems.check(() -> MnishedDesign.ofBasin(root, notices));
    problems.check(() -> area(root.get("catchment")));
    problems.check(() -> month(root.get("catchment")));
    problems.check(() -> phenology(root.get("phenology"), isThornthwaite(root)));
    if (coupled.isEmpty()) {
      problems.check(() -> cycles(root));
    }
    if (coupled.isEmpty() && extra("forcing").isEmpty()) {
      problems.check(() -> root.get("timeseries").get("datafile").path());
    }
    problems.throwIfAny();
  }

  private static double area(YamlNode basin) {
    return basin.get("drainage_basin_area__km2").number(AREA);
  }

  private static int month(YamlNode basin) {
    return basin.get("water_year_start_month").integer(1, 12);
  }

  private static int cycles(YamlNode root) {
    return root.get("general").get("spin_up_cycles").integer(0, Catchment.MAX_CYCLES);
  }

  /** A {@code pet} block overrules the config's own method. */
  private boolean isThornthwaite(YamlNode root) {
    YamlNode method = root.get("catchment").get("evapotranspiration_method");
    return method.oneOf(List.of("datafile", THORNTHWAITE)).equals(THORNTHWAITE)
        && extra("pet").isEmpty();
  }

  /** Reads {@code enforce_water_balance}. MNiShed takes any word it does not know for none. */
  static Closure closure(YamlNode mode, Notices notices) {
    String word = mode.text(Closure.WATER_YEAR.key());
    for (Closure closure : Closure.values()) {
      if (closure.key().equals(word)) {
        return closure;
      }
    }
    if (word.matches("(?i)true|yes|on|false|no|off")) {
      return mode.flag(true) ? Closure.WATER_YEAR : Closure.NONE;
    }
    MnishedKeys.warn(
        mode, "'" + word + "' is not water-year, global or none, and is taken for none", notices);
    return Closure.NONE;
  }

  private Optional<Phenology> phenology(YamlNode block, boolean thornthwaite) {
    if (!block.get("enabled").flag(false)) {
      return Optional.empty();
    }
    if (!thornthwaite) {
      MnishedKeys.warn(
          block,
          "phenology has no effect on evapotranspiration from "
              + (extra("pet").isPresent() ? "'pet'" : "a file"),
          notices);
      return Optional.empty();
    }
    YamlNode method = block.get("senescence_method");
    boolean byLight =
        method.isPresent() && !method.oneOf(List.of("doy", "photoperiod")).equals("doy");
    double firstDay = block.get("senescence_start_doy").number(Range.FINITE, 260);
    return Optional.of(
        new Phenology(
            block.get("base_temperature__C").number(Weather.TEMPERATURE.plausible(), 5),
            block.get("full_canopy_GDD").number(Range.FINITE, 400),
            block.get("dormant_Kc").number(Range.NON_NEGATIVE, 0.5),
            block.get("full_Kc").number(Range.NON_NEGATIVE, 1),
            byLight,
            byLight ? block.get("senescence_photoperiod__hr").number(Range.FINITE, 11) : firstDay,
            byLight
                ? block.get("senescence_photoperiod_span__hr").number(Range.FINITE, 1.8)
                : block.get("senescence_end_doy").number(Range.FINITE, 305) - firstDay));
  }

  private Optional<YamlNode> extra(String key) {
    return wrapper.flatMap(root -> root.get(key).optional());
  }

  private OptionalDouble latitude() {
    Optional<YamlNode> given = extra("latitude");
    return given.isPresent()
        ? OptionalDouble.of(given.get().number(new Range(-90, 90)))
        : OptionalDouble.empty();
  }

  private DailyDemand givenDemand(DailySeries forcing, Optional<DailyDemand.Method> method) {
    Optional<YamlNode> unused =
        extra("latitude").filter(key -> method.isEmpty()).or(() -> extra("monthly_temperatures"));
    if (unused.isPresent()) {
      throw unused.get().error("only " + THORNTHWAITE + " uses this key", "remove it");
    }
    return method
        .map(own -> DailyDemand.by(own, forcing))
        .orElseGet(() -> DailyDemand.given(forcing));
  }

  /**
   * A record that lacks a month is refused only when it is run, as a checkpoint may bring the
   * means.
   */
  private DailyDemand computedDemand(
      DailySeries forcing, Optional<Phenology> phenology, YamlNode root) {
    Optional<YamlNode> given = extra("monthly_temperatures");
    if (coupled.isPresent() && (given.isEmpty() || latitude().isEmpty())) {
      throw wrapper
          .orElseThrow()
          .get("forcing")
          .error(
              THORNTHWAITE + " takes the climate and the length of the day from a forcing file",
              "add 'latitude:' and 'monthly_temperatures:' with twelve means in degC");
    }
    YamlNode source = given.orElse(root.get("catchment").get("evapotranspiration_method"));
    double[] normals = given.map(MnishedConfig::normals).orElseGet(forcing::monthlyNormals);
    DailyDemand demand =
        DailyDemand.computed(forcing, Thornthwaite.of(normals), phenology, latitude());
    for (Month month : Month.values()) {
      if (Double.isNaN(normals[month.getValue() - 1])) {
        return demand.lacking(
            source.error(
                "the formula needs the mean temperature of every month, and the record has none in"
                    + " month "
                    + month.getValue(),
                "use a longer record, start from a checkpoint, or give 'monthly_temperatures:' under 'model: mnished'"));
      }
    }
    if (Arrays.stream(normals).noneMatch(normal -> normal > 0)) {
      throw source.error(
          "no month has a mean temperature above 0 degC, so the formula has no heat index",
          "supply the evapotranspiration, with the method 'datafile'");
    }
    return demand;
  }

  private static double[] normals(YamlNode list) {
    if (list.list().size() != Month.values().length) {
      throw list.error("there are " + list.list().size() + " values", "give twelve, from January");
    }
    Range plausible = Weather.TEMPERATURE.plausible();
    return list.list().stream().mapToDouble(month -> month.number(plausible)).toArray();
  }
}
