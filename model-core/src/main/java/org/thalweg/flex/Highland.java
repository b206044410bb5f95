package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Range;
import org.thalweg.structure.Library;
import org.thalweg.structure.Structure;
import org.thalweg.structure.Surroundings;

/**
 * What lies between the weather and a unit, checked: a snow routine, elevation bands and glaciers.
 *
 * @param area the node's own [km2]
 * @param slots the parameters of the bands and the glaciers, by name
 * @param drainage the store through which water leaves the glaciers
 */
record Highland(
    Optional<UnitPlan> snow,
    Optional<Bands> bands,
    double area,
    Map<String, ParameterTable.Slot> slots,
    Optional<UnitPlan> drainage) {

  static final Highland NONE =
      new Highland(Optional.empty(), Optional.empty(), 0, Map.of(), Optional.empty());

  static final Setting LAPSE =
      new Setting("lapse", "K km-1", "fall of temperature with height", new Range(-30, 30));
  static final Setting GRADIENT =
      new Setting(
          "gradient", "km-1", "relative rise of precipitation with height", new Range(-5, 5));

  /** The parameter of a snow routine that follows from the weather unless it is given. */
  private static final String ANNUAL_SNOWFALL = "annual_snowfall";

  private static final double DAYS_PER_YEAR = 365.25;

  /**
   * A place for a unit.
   *
   * @param weather gives a forcing over the whole run, where that is known beforehand
   */
  record Site(
      Optional<Bands> bands,
      double area,
      Place place,
      Optional<Function<String, double[]>> weather) {
    static final Site CELL = new Site(Optional.empty(), 0, Place.of(), Optional.empty());
  }

  /** Checks what is put before a unit that has been planned. */
  static Highland of(
      UnitPlan below, Unit unit, Site site, PartPlanner planner, UnitPlan.Forcings forcings) {
    Optional<Glaciers> glaciers = site.bands.flatMap(Bands::glaciers);
    if (unit.snow.isEmpty() && glaciers.isPresent()) {
      throw site.place.at("glaciers").error("glaciers need snow", "add 'snow: cemaneige'");
    } else if (unit.snow.isEmpty() && site.bands.filter(own -> !own.whole()).isPresent()) {
      throw site.place
          .at("bands")
          .error("the bands are for snow, and there is none", "add 'snow', or write 'for: all'");
    } else if (unit.snow.isPresent() && !below.forcings().contains("P")) {
      throw Place.of("snow").error("nothing takes the rain and melt", "let the unit read P");
    }
    PartPlanner usual = planner.withUsualSolver();
    String name = below.prefix() + (below.uses("snow") ? "added_snow" : "snow");
    Optional<UnitPlan> snow =
        unit.snow.map(
            routine ->
                UnitPlan.of(
                    name + ".",
                    Unit.of(completed(routine, name, site, planner)),
                    Place.of("snow"),
                    usual,
                    forcings));
    Map<String, ParameterTable.Slot> slots = new HashMap<>();
    site.bands.ifPresent(
        bands -> {
          String path = below.prefix() + "bands";
          Place place = site.place.at("bands");
          if (bands.lapse().calendar().isEmpty()) {
            slots.put("lapse", planner.loose(path, LAPSE, Value.of(bands.lapse().rate()), place));
          }
          slots.put("gradient", planner.loose(path, GRADIENT, Value.of(bands.gradient()), place));
        });
    Optional<UnitPlan> drainage =
        glaciers.map(own -> planIce(own, below.prefix(), site, usual, forcings, slots));
    return new Highland(snow, site.bands, site.area, slots, drainage);
  }

  private static UnitPlan planIce(
      Glaciers glaciers,
      String prefix,
      Site site,
      PartPlanner planner,
      UnitPlan.Forcings forcings,
      Map<String, ParameterTable.Slot> slots) {
    Place place = site.place.at("glaciers");
    Element drainage = Element.of(ElementType.of(Library.structure("glacier-drainage")));
    for (String process : Glaciers.PROCESSES) {
      for (Parameter own : Library.structure(process).parameters()) {
        Value value = glaciers.values().getOrDefault(own.name(), Value.of(own.value()));
        if (process.equals("glacier-drainage")) {
          drainage = drainage.with(own.name(), value);
        } else {
          slots.put(own.name(), planner.loose(prefix + "glaciers", Setting.of(own), value, place));
        }
      }
    }
    return UnitPlan.of(prefix + "glaciers.", Unit.of(drainage), place, planner, forcings);
  }

  /** Gives a snow routine the mean snowfall of a year, if it needs that and is not told. */
  private static Element completed(Element routine, String path, Site site, PartPlanner planner) {
    Structure structure = routine.type.mechanism.structure().orElseThrow();
    if (site.weather.isEmpty()
        || !structure.fluxes().contains("snowfall")
        || structure.parameters().stream()
            .noneMatch(own -> own.name().equals(ANNUAL_SNOWFALL) && Double.isNaN(own.value()))
        || planner.given(path, ANNUAL_SNOWFALL, routine).isPresent()) {
      return routine;
    }
    Optional<Double> annual = annualSnowfall(routine, structure, site, planner.timing());
    annual.ifPresent(
        depth ->
            planner
                .notices()
                .note(
                    "%s.%s is %s mm, from the weather of this run; give it to runs of other periods"
                        .formatted(path, ANNUAL_SNOWFALL, depth)));
    return annual.map(depth -> routine.with(ANNUAL_SNOWFALL, depth)).orElse(routine);
  }

  /**
   * Nothing under {@code parameters} counts here, so that a calibration does not move the result.
   */
  private static Optional<Double> annualSnowfall(
      Element routine, Structure structure, Site site, Timing timing) {
    Columns columns = new Columns();
    Function<Double, Expr> number = columns.program::constant;
    int steps = timing.forcing().clock.steps();
    Function<String, Expr> weather =
        name ->
            columns.add(
                name.equals(Surroundings.DAY_OF_YEAR)
                    ? IntStream.range(0, steps)
                        .mapToDouble(step -> timing.forcing().date(step).getDayOfYear())
                        .toArray()
                    : site.weather.orElseThrow().apply(name));
    Function<Parameter, Expr> parameters =
        own ->
            number.apply(
                routine.values.get(own.name()) instanceof Value.Constant given
                    ? given.number()
                    : own.value());
    Function<Function<String, Expr>, Expr> snowfall =
        forcings ->
            structure
                .into(
                    columns.program,
                    new Surroundings.Plain(
                        parameters,
                        forcings,
                        number.apply(timing.dt()),
                        number.apply(timing.day())),
                    Precision.DOUBLE)
                .value("snowfall");
    List<Expr> parts = new ArrayList<>();
    if (site.bands.isEmpty()) {
      parts.add(snowfall.apply(weather));
    } else {
      Bands bands = site.bands.get();
      Function<String, Expr> lapse =
          name ->
              bands.lapse().calendar().isEmpty()
                  ? number.apply(bands.lapse().rate())
                  : columns.add(
                      IntStream.range(0, steps)
                          .mapToDouble(step -> bands.lapse().on(timing.forcing().date(step), name))
                          .toArray());
      Map<String, Expr> lapses = new HashMap<>();
      Expr gradient = number.apply(bands.gradient());
      for (int band = 0; band < bands.all().size(); band++) {
        int own = band;
        Expr fallen =
            snowfall.apply(
                name ->
                    bands.lifted(
                        own,
                        name,
                        weather.apply(name),
                        lapses.computeIfAbsent(name, lapse),
                        gradient,
                        number::apply));
        parts.add(fallen.times(bands.all().get(band).share()));
      }
    }
    return columns
        .evaluate(columns.program.graph().sum(parts))
        .map(rates -> Arrays.stream(rates).average().orElseThrow() * timing.day() * DAYS_PER_YEAR)
        .filter(Double::isFinite);
  }

  /** Returns the forcings that it reads. */
  List<String> forcings() {
    List<String> names = new ArrayList<>(snow.map(UnitPlan::forcings).orElse(List.of()));
    drainage.ifPresent(unused -> names.add("T"));
    return names;
  }

  void identify(Fingerprint print) {
    snow.ifPresent(own -> own.identify(print));
    bands.ifPresent(own -> own.identify(print));
  }
}
