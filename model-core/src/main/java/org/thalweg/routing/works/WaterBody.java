package org.thalweg.routing.works;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.model.Clock;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Worksheet;
import org.thalweg.routing.works.WorkEntry.Meaning;

/**
 * What lakes and reservoirs share: a shape, a store, and the weather on their surface.
 *
 * <p>The largest surface takes the place of land. All rain on it reaches the water, while only the
 * part that is wet at the start of a step evaporates.
 */
final class WaterBody {
  static final List<String> KEYS =
      List.of("area", "bottom", "table", "weather", "precipitation", "evaporation");

  /** From mm d-1 to m s-1. */
  private static final double SPEED = 1e-3 / Clock.SECONDS_PER_DAY;

  final LevelTable table;
  final double footprint;
  private final String name;
  private final Optional<Curve> volumes;
  private final Optional<WorkValue> area;
  private final Optional<WorkValue> bottom;
  private final Map<Weather, WorkValue> weather = new EnumMap<>(Weather.class);

  WaterBody(WorkEntry entry) {
    name = entry.name;
    table = new LevelTable(entry);
    volumes = table.curve("volume");
    area = entry.optionalNumber("area", new Meaning("m2", "area of the water", Range.POSITIVE));
    if (volumes.isPresent() || area.isEmpty()) {
      entry.refuse("a bottom goes with 'area', where no table gives volumes", "bottom");
      bottom = Optional.empty();
    } else {
      bottom =
          Optional.of(
              entry.number("bottom", new Meaning("m", "level when empty", Range.FINITE), 0));
    }
    boolean exposed = hasLevel() && entry.node.get("weather").flag(true);
    if (!exposed) {
      entry.refuse(
          hasLevel()
              ? "this does not go with 'weather: false'"
              : "without 'area' this has no effect",
          "precipitation",
          "evaporation");
      footprint = 0;
      return;
    }
    footprint =
        area.isPresent() ? entry.node.get("area").number() : volumes.orElseThrow().steepest();
    read(entry, "precipitation", Weather.PRECIPITATION);
    read(entry, "evaporation", Weather.POTENTIAL_EVAPOTRANSPIRATION);
  }

  private void read(WorkEntry entry, String key, Weather kind) {
    Meaning meaning = new Meaning("mm d-1", key + " on the water", Range.NON_NEGATIVE);
    if (entry.has(key) || !entry.host.hasLand()) {
      weather.put(kind, entry.varying(key, meaning, 0));
    } else if (entry.host.offers(kind)) {
      weather.put(kind, new WorkValue.Modelled(kind));
    } else {
      throw entry.node.error(
          "open water needs " + kind.description() + ", of which the model has no series",
          "add '" + key + "' in mm/d, or 'weather: false' to leave the weather to the land");
    }
  }

  /** Returns what it reads of the model's weather. */
  Set<Weather> modelled() {
    return weather.keySet().stream()
        .filter(kind -> weather.get(kind) instanceof WorkValue.Modelled)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  boolean hasLevel() {
    return volumes.isPresent() || area.isPresent();
  }

  Expr level(Assembly assembly, Expr volume) {
    return volumes
        .map(curve -> curve.inverse().at(volume))
        .orElseGet(
            () ->
                bottom
                    .orElseThrow()
                    .in(assembly)
                    .plus(volume.over(area.orElseThrow().in(assembly))));
  }

  Expr volume(Assembly assembly, Expr level) {
    return volumes
        .map(curve -> curve.at(level))
        .orElseGet(
            () ->
                level
                    .minus(bottom.orElseThrow().in(assembly))
                    .times(area.orElseThrow().in(assembly)))
        .apply(Operation.MAX, level.constant(0));
  }

  Map<String, String> results() {
    Map<String, String> results = new LinkedHashMap<>(Map.of("storage", "m3"));
    if (hasLevel()) {
      results.put("level", "m");
    }
    return results;
  }

  /**
   * Starts a step. The sheet gets {@code dt}, {@code inflow}, the volume {@code before} it, and the
   * {@code storage} that there would be without an outflow.
   *
   * @param natural whether nobody operates it, so that an assimilation may correct it
   */
  void fill(Assembly assembly, Worksheet sheet, Expr inflow, Expr initial, boolean natural) {
    Variable.Builder store =
        Variable.declare(Role.STATE, name + ".storage", "m3", "water in " + name)
            .within(Range.NON_NEGATIVE)
            .water(natural);
    Expr before = sheet.let("before", assembly.keep(new Assembly.State(store, initial, true)));
    sheet.let("dt", assembly.seconds());
    sheet.let("inflow", inflow);
    if (hasLevel()) {
      assembly.offer(
          Variable.declare(Role.OUTPUT, name + ".level", "m", "level of " + name),
          level(assembly, before));
    }
    if (weather.isEmpty()) {
      sheet.let("storage", "before + dt * inflow");
      return;
    }
    Expr wet =
        area.map(own -> own.in(assembly))
            .orElseGet(() -> volumes.orElseThrow().slopeAt(level(assembly, before)));
    Expr rain = weather.get(Weather.PRECIPITATION).in(assembly).times(SPEED * footprint);
    Expr demand = weather.get(Weather.POTENTIAL_EVAPOTRANSPIRATION).in(assembly).times(SPEED);
    assembly.book(Assembly.Account.PRECIPITATION, sheet.let("rain", rain));
    sheet.let("demanded", demand.times(wet));
    sheet.let("present", "before + dt * (inflow + rain)");
    sheet.let("storage", "max(present - dt * demanded, 0)");
    assembly.book(Assembly.Account.EVAPOTRANSPIRATION, sheet.of("min(demanded, present / dt)"));
  }

  /** Ends a step with the volume that is left. */
  void leave(Assembly assembly, Worksheet sheet, Expr volume) {
    assembly.program().update(sheet.of("before"), volume);
    assembly.report(name + ".storage", "m3", volume);
    if (hasLevel()) {
      Expr level = level(assembly, volume);
      assembly.report(name + ".level", "m", level);
      table
          .top()
          .ifPresent(
              top ->
                  assembly.warnIf(
                      level.isAbove(top + 1e-9 * Math.abs(top)),
                      name + " rises above the last level of its table, whose last slope goes on"));
    }
  }
}
