package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.structure.LagShape;
import org.thalweg.structure.Structure;

/** Checks elements and turns them into {@link Part}s. */
final class PartPlanner {
  private final ParameterTable table;
  private final Solver solver;
  private final Timing timing;
  private final int leastRoom;
  private final Fingerprint print;
  private final Notices notices;
  private final Set<String> told = new HashSet<>();

  /**
   * Makes a planner.
   *
   * @param leastRoom a lag can grow to this many steps, or to four times its configured length. The
   *     bound keeps the size of a checkpoint independent of the parameters
   */
  PartPlanner(
      ParameterTable table,
      Solver solver,
      Timing timing,
      int leastRoom,
      Fingerprint print,
      Notices notices) {
    this.table = table;
    this.solver = solver;
    this.timing = timing;
    this.leastRoom = leastRoom;
    this.print = print;
    this.notices = notices;
  }

  Timing timing() {
    return timing;
  }

  Notices notices() {
    return notices;
  }

  /** Returns a planner for structures that stand beside elements with a solver of their own. */
  PartPlanner withUsualSolver() {
    return new PartPlanner(table, Solver.DEFAULT, timing, leastRoom, print, notices);
  }

  /** Returns what a parameter of an element is set to, in it or by the end of its path. */
  Optional<ParameterTable.Given> given(String path, String name, Element element) {
    return table.find(path, name, element, Place.of());
  }

  /** Puts a number in the place of what a parameter is set to. */
  void settle(String path, String name, double value) {
    table.settle(Part.join(path, name), value);
  }

  /** Adds a parameter that belongs to no element. */
  ParameterTable.Slot loose(String path, Setting setting, Value value, Place place) {
    ParameterTable.Given own = new ParameterTable.Given(value, place.at(setting.name()));
    return table.add(path, setting, table.override(path, setting.name()).orElse(own), true);
  }

  Part plan(String path, Element element, Place place) {
    Mechanism mechanism = element.type.mechanism;
    print.add(path).add(element.type.name());
    checkOptions(element, place);
    if (mechanism instanceof Mechanism.Fractions) {
      return split(path, element, place);
    }
    if (mechanism instanceof Mechanism.Own own) {
      return structure(path, element, own.own(), place);
    }
    checkNames(element, place);
    if (mechanism instanceof Mechanism.Lagged lagged) {
      return lag(path, element, lagged.stretch(), place);
    }
    if (mechanism instanceof Mechanism.Routed routed) {
      routed.reach().identify(print);
    }
    List<ParameterTable.Slot> slots = new ArrayList<>();
    for (Setting setting : element.type.settings()) {
      slots.add(
          table.add(path, setting, required(path, setting, element, place), mechanism.isStore()));
    }
    if (mechanism.isStore()) {
      Optional<ParameterTable.Given> initial =
          table.find(path, Setting.INITIAL.name(), element, place);
      if (initial.isPresent() || mechanism.takesSolver()) {
        ParameterTable.Given empty = new ParameterTable.Given(Value.of(0), place);
        slots.add(table.add(path, Setting.INITIAL, initial.orElse(empty), false));
      }
    }
    Solver own = element.solver.orElse(solver);
    own.identify(print);
    return new Part(path, element.type, slots, element.type.outputs, own, new double[0], 0);
  }

  /** Its parameters have defaults. A store's initial storage is one too, unless it is a formula. */
  private Part structure(String path, Element element, Structure structure, Place place) {
    if (!solver.compiles(false) || solver.tableau().isPresent()) {
      throw Place.of("solver")
          .error(
              "a structure has its own 'scheme', and finds its roots itself",
              "remove 'scheme' and 'root' here, or move them to the elements that need them");
    }
    Optional<String> otherStep = structure.step().filter(step -> !timing.stepsBy(step));
    if (otherStep.isPresent()) {
      throw place.error(
          "these equations hold only for steps of one " + otherStep.get(),
          "give weather at that step, with no other 'dt' or 'time_unit', or choose another model");
    }
    structure.identify(print);
    structure.caveat().filter(told::add).ifPresent(notices::note);
    List<ParameterTable.Slot> slots = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (Parameter own : structure.parameters()) {
      Optional<ParameterTable.Given> given = table.find(path, own.name(), element, place);
      if (given.isEmpty() && Double.isNaN(own.value())) {
        throw structure.missing(own);
      }
      slots.add(
          table.add(
              path,
              Setting.of(own),
              given.orElse(new ParameterTable.Given(Value.of(own.value()), place)),
              true));
      known.add(own.name());
    }
    for (Structure.Store store : structure.stores()) {
      String name = Setting.initialOf(store.name());
      Setting initial =
          new Setting(
              name, "mm", "initial storage", store.signed() ? Range.FINITE : Range.NON_NEGATIVE);
      table
          .find(path, name, element, place)
          .or(() -> store.initial().map(depth -> new ParameterTable.Given(Value.of(depth), place)))
          .ifPresent(given -> slots.add(table.add(path, initial, given, false)));
      known.add(name);
    }
    for (String name : element.values.keySet()) {
      if (!known.contains(name)) {
        throw place.at(name).unknown("parameter", name, known);
      }
    }
    solver.identify(print);
    double longest =
        structure.longestLag(
            name -> table.valueOf(Part.join(path, name)),
            timing.dt(),
            Clock.SECONDS_PER_DAY / (double) timing.base().seconds);
    return new Part(
        path, element.type, slots, element.type.outputs, solver, new double[0], room(longest));
  }

  private int room(double length) {
    return (int) Math.min(LagShape.LONGEST, Math.max(leastRoom, 4 * Math.ceil(length)));
  }

  private void checkOptions(Element element, Place place) {
    Mechanism mechanism = element.type.mechanism;
    String type = "type '" + element.type.name() + "' ";
    if (element.solver.isPresent() && !mechanism.takesSolver()) {
      throw place.at("solver").error(type + "has no equation for a solver", "remove this");
    }
    if (element.pending.isPresent() && !element.type.isLag()) {
      throw place.at("S0").error(type + "is no lag", "give a store one number, others nothing");
    }
    if (element.values.containsKey("S0") && !mechanism.isStore()) {
      throw place
          .at("S0")
          .error(type + "is no store", "give a lag a list of flows, others nothing");
    }
    if (mechanism instanceof Mechanism.Hosted hosted) {
      hosted.foreign().check(timing.base().seconds, timing.dt());
      if (!timing.rates().followsClock()) {
        throw place.error(
            type + "needs true steps, and dt is not the time between the dates",
            "give 'time_unit' (d or h), in which the forcing is a rate, and no 'dt'");
      }
    }
    if (mechanism instanceof Mechanism.Daily && !timing.isDaily()) {
      throw place.error(
          type + "belongs to the daily GR4J, but a step is not one day",
          "use daily steps with dt 1, or the continuous gr4j");
    }
  }

  private static void checkNames(Element element, Place place) {
    List<String> known = element.type.settings().stream().map(Setting::name).toList();
    for (String name : element.values.keySet()) {
      if (!known.contains(name) && !name.equals(Setting.INITIAL.name())) {
        throw place
            .at(name)
            .unknown("parameter of type '" + element.type.name() + "' named", name, known);
      }
    }
  }

  private ParameterTable.Given required(
      String path, Setting setting, Element element, Place place) {
    return table
        .find(path, setting.name(), element, place)
        .orElseThrow(
            () ->
                place.error(
                    "the parameter '" + setting.name() + "' is missing",
                    "add it: " + setting.description()));
  }

  private Part lag(String path, Element element, int stretch, Place place) {
    Setting setting = element.type.settings().get(0);
    ParameterTable.Given given = required(path, setting, element, place);
    double length = given.value() instanceof Value.Constant own ? stretch * own.number() : 0;
    int room = room(length);
    Range range = new Range(Double.MIN_VALUE, room / (double) stretch);
    ParameterTable.Slot slot = table.add(path, setting.within(range), given, false);
    double[] pending = element.pending.orElse(new double[0]);
    if (pending.length > Math.ceil(length)
        || !Arrays.stream(pending).allMatch(Range.NON_NEGATIVE::contains)) {
      throw place
          .at("S0")
          .error(
              "these cannot be the flows on their way in " + path,
              "give at most " + (int) Math.ceil(length) + " numbers, none of them negative");
    }
    return new Part(path, element.type, List.of(slot), element.type.outputs, solver, pending, room);
  }

  private Part split(String path, Element element, Place place) {
    if (element.values.isEmpty()) {
      throw place.error("the split has no fractions", "add some, such as fast: 0.7, slow: rest");
    }
    List<ParameterTable.Slot> slots = new ArrayList<>();
    List<Port> outputs = new ArrayList<>();
    String rest = "";
    for (Map.Entry<String, Value> fraction : element.values.entrySet()) {
      String name = fraction.getKey();
      place.at(name).checkName(name);
      Setting setting = new Setting(name, "1", "fraction of the input", Range.NON_NEGATIVE);
      ParameterTable.Given given = required(path, setting, element, place);
      if (!(given.value() instanceof Value.Rest)) {
        slots.add(table.add(path, setting, given, true));
        outputs.add(Port.water(name));
      } else if (rest.isEmpty()) {
        rest = name;
      } else {
        throw given.place().error("'" + rest + "' is already the rest", "give a number");
      }
    }
    if (rest.isEmpty() && element.values.containsValue(Value.REST)) {
      notices.warn(
          place
              + ": a number has replaced the fraction 'rest', so the fractions may not add up to 1");
    }
    outputs.add(Port.water(rest));
    print.add(rest);
    return new Part(path, element.type, slots, outputs, solver, new double[0], 0);
  }
}
