package org.thalweg.flex;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;

/**
 * Describes a flex model, with the same parts and rules as a config.
 *
 * <pre>{@code
 * FlexModel model =
 *     new FlexBuilder(forcing).unit("gr4j", Presets.gr4j()).parameter("x1", 300).build().newModel();
 * double[] runoff = model.run().series("outlet.Q");
 * }</pre>
 */
public final class FlexBuilder {
  private static final int LEAST_LAG_ROOM = 1024;

  private final Forcing forcing;
  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Value> overrides = new LinkedHashMap<>();
  private final Set<String> reports = new LinkedHashSet<>();
  private Optional<Value> dt = Optional.empty();
  private Optional<TimeBase> timeBase = Optional.empty();
  private Solver solver = Solver.DEFAULT;

  public FlexBuilder(Forcing forcing) {
    this.forcing = forcing;
  }

  /** Adds a unit. A single unit needs no node: it then fills the node {@code outlet} of 1 km2. */
  public FlexBuilder unit(String name, Unit unit) {
    units.put(name, unit);
    return this;
  }

  /** Adds a node, or replaces the one of that name. */
  public FlexBuilder node(String name, Node node) {
    nodes.put(name, node);
    return this;
  }

  /** Sets every parameter whose path {@code node.unit.element.name} ends so. Longer keys win. */
  public FlexBuilder parameter(String tail, Value value) {
    overrides.put(tail, value);
    return this;
  }

  public FlexBuilder parameter(String tail, double value) {
    return parameter(tail, Value.of(value));
  }

  /** Sets the length of a step in the unit of time. */
  public FlexBuilder dt(Value length) {
    dt = Optional.of(length);
    return this;
  }

  /** States the unit of time, which is otherwise the day. dt then follows from the clock. */
  public FlexBuilder timeBase(TimeBase base) {
    timeBase = Optional.of(base);
    return this;
  }

  /** Sets the solver of every store that has none of its own. */
  public FlexBuilder solver(Solver usual) {
    solver = usual;
    return this;
  }

  /**
   * Adds a result: {@code node.output}, {@code node.unit.output} or {@code
   * node.unit.element.output}, where a store's S counts as an output.
   */
  public FlexBuilder report(String path) {
    reports.add(path);
    return this;
  }

  /** Checks the description, dropping any warnings. */
  public FlexSetup build() {
    return build(new Notices());
  }

  /**
   * Checks the description.
   *
   * @throws StructureException at the first fault
   */
  public FlexSetup build(Notices notices) {
    if (forcing.clock.steps() == 0) {
      throw Place.of("forcing").error("there are no steps", "give at least one");
    }
    Timing timing = Timing.of(forcing, timeBase.or(this::impliedTimeBase), dt, notices);
    Fingerprint print = new Fingerprint().add("flex").add(timing.base().symbol);
    print.add(forcing.clock.stepSeconds(), timing.series().isPresent() ? 0 : timing.dt());
    ParameterTable table = new ParameterTable(overrides, forcing, timing.base(), print);
    PartPlanner parts = new PartPlanner(table, solver, timing, LEAST_LAG_ROOM, print, notices);
    Map<String, Node> all = nodes.isEmpty() ? Map.of("outlet", soleNode(units.keySet())) : nodes;
    NetworkPlanner planner = new NetworkPlanner(units, all, timing, parts, table, notices);
    List<NodePlan> plans = planner.plan();
    plans.forEach(node -> identify(node, print));
    reports.forEach(print::add);
    FlexSetup.Plan plan = new FlexSetup.Plan(timing, plans, planner.order(), table.finish());
    Set<String> results = new LinkedHashSet<>(reports);
    results.addAll(Layout.measuredIce(plan).keySet());
    return new FlexSetup(plan, Layout.of(plan, List.copyOf(all.values()), results), print.finish());
  }

  /** A structure that is made for hours or months counts in those. */
  private Optional<TimeBase> impliedTimeBase() {
    return units.values().stream()
        .filter(Unit::isStructure)
        .flatMap(
            unit -> unit.elements.get("").type.mechanism.structure().orElseThrow().step().stream())
        .filter(step -> !step.equals("day"))
        .map(step -> step.equals("hour") ? TimeBase.HOUR : TimeBase.MONTH)
        .findFirst();
  }

  /** Returns the node that a model without nodes has. */
  @Internal
  public static Node soleNode(Set<String> units) {
    if (units.isEmpty()) {
      throw Place.of("units").error("there is no unit", "add 'units' or 'preset'");
    }
    if (units.size() > 1) {
      throw Place.of("nodes").error("several units need a node that weighs them", "add 'nodes'");
    }
    return Node.of(1).unit(units.iterator().next(), 1);
  }

  private static void identify(NodePlan node, Fingerprint print) {
    print.add(node.name()).add(node.area(), node.upstream().size());
    node.upstream().forEach(position -> print.add(position.doubleValue()));
    node.waterway().identify(print);
    for (NodePlan.Member member : node.members()) {
      member.unit().identify(print);
      node.outputs().forEach(output -> print.add(member.weights().of(output)));
    }
  }
}
