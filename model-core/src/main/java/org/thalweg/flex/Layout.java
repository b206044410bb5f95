package org.thalweg.flex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Range;
import org.thalweg.model.ResultLayout;

/**
 * Decides the result columns: each node's Q, the works', the reports, and the mean precipitation.
 */
final class Layout {
  private static final String PRECIPITATION = "P";

  private Layout() {}

  /** Returns the columns, after checking that the planned model can be put together. */
  static ResultLayout of(FlexSetup.Plan plan, List<Node> nodes, Set<String> reports) {
    Timing timing = plan.timing();
    String rate = timing.base().rateUnits();
    Set<String> known = new TreeSet<>();
    Network network =
        assemble(
            plan,
            name -> {
              known.add(name);
              return reports.contains(name);
            });
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int position = 0; position < nodes.size(); position++) {
      NodePlan node = plan.nodes().get(position);
      Column column = new Column(node.name() + ".Q", rate, Column.Kind.DISCHARGE);
      Optional<Observed> observed =
          nodes.get(position).observed.map(own -> read(own, node, timing));
      columns.put(column.name(), observed.map(column::withObserved).orElse(column));
    }
    plan.nodes().stream()
        .flatMap(node -> node.waterway().works().stream())
        .flatMap(work -> work.columns().stream())
        .forEach(column -> columns.put(column.name(), column));
    for (String path : reports) {
      if (!known.contains(path)) {
        throw Place.of("report").unknown("output", path, known);
      }
      columns.putIfAbsent(
          path, new Column(path, network.wiring.results.get(path).units(), Column.Kind.OTHER));
    }
    measuredIce(plan)
        .forEach(
            (path, glaciers) ->
                columns.put(
                    path, columns.get(path).withObserved(glaciers.observed(timing.forcing()))));
    if (network.inputs.values("P").isPresent()) {
      columns.put(PRECIPITATION, new Column(PRECIPITATION, rate, Column.Kind.PRECIPITATION));
    }
    return new ResultLayout(
        timing.forcing().period.results().rows(), 1, List.copyOf(columns.values()));
  }

  /** Returns the glaciers that have measured mass balances, by the path of the simulated one. */
  static Map<String, Glaciers> measuredIce(FlexSetup.Plan plan) {
    Map<String, Glaciers> measured = new LinkedHashMap<>();
    for (NodePlan node : plan.nodes()) {
      for (NodePlan.Member member : node.members()) {
        member
            .unit()
            .highland()
            .bands()
            .flatMap(Bands::glaciers)
            .filter(own -> !own.measured().isEmpty())
            .ifPresent(own -> measured.put(member.unit().prefix() + "glaciers.balance", own));
      }
    }
    return measured;
  }

  /** Returns the units of the results that a model keeps if those are wanted, by their paths. */
  static Map<String, String> offered(FlexSetup.Plan plan, Predicate<String> wanted) {
    Map<String, String> units = new LinkedHashMap<>();
    assemble(plan, wanted).wiring.results.forEach((path, own) -> units.put(path, own.units()));
    return units;
  }

  private static Network assemble(FlexSetup.Plan plan, Predicate<String> wanted) {
    Conditions conditions = new Conditions(1, plan.timing().forcing()::label, new Notices());
    Network network = new Network(plan, conditions, Precision.DOUBLE, Circuit.Use.MODEL, wanted);
    try {
      network.assign(0, Parameter.values(plan.parameters()));
    } catch (IllegalArgumentException e) {
      throw Place.of("parameters").error(e.getMessage(), "change these values");
    }
    return network;
  }

  private static Observed read(Node.Observed observed, NodePlan node, Timing timing) {
    Optional<Observed> converted =
        timing.forcing().table.observed(observed.series(), timing.rates(), node.totalArea());
    if (converted.isPresent()) {
      return converted.get();
    }
    Place place = Place.of("nodes", node.name(), "observed");
    double[] values =
        timing
            .forcing()
            .read(observed.series(), Range.NON_NEGATIVE, "the observed discharge", true, place);
    double divisor = observed.isFlow() ? timing.base().flowPerFlux(node.totalArea()) : 1;
    return Observed.of(values).dividedBy(divisor);
  }
}
