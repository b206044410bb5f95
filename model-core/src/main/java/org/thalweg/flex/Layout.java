package org.thalweg.flex;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.thalweg.flex.process.Conditions;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.ResultLayout;

/** Decides the result columns: each node's Q, the reports, and the mean precipitation. */
final class Layout {
  private static final String PRECIPITATION = "P";

  private Layout() {}

  /** Returns the columns, after checking that the planned model can be put together. */
  static ResultLayout of(FlexSetup.Plan plan, List<Node> nodes, Set<String> reports) {
    Timing timing = plan.timing();
    String rate = timing.base().rateUnits();
    Network network = assemble(plan);
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int position = 0; position < nodes.size(); position++) {
      NodePlan node = plan.nodes().get(position);
      Column column = new Column(node.name() + ".Q", rate, Column.Kind.DISCHARGE);
      Optional<double[]> observed =
          nodes.get(position).observed.map(own -> read(own, node, timing));
      columns.put(column.name(), observed.map(column::withObserved).orElse(column));
    }
    Set<String> states =
        network.circuit.holders().stream()
            .map(own -> own.state().name())
            .collect(Collectors.toSet());
    for (String path : reports) {
      if (!network.circuit.named().containsKey(path)) {
        List<String> known = network.circuit.named().keySet().stream().sorted().toList();
        throw Place.of("report").unknown("output", path, known);
      }
      columns.putIfAbsent(
          path, new Column(path, states.contains(path) ? "mm" : rate, Column.Kind.OTHER));
    }
    if (network.inputs.values("P").isPresent()) {
      columns.put(PRECIPITATION, new Column(PRECIPITATION, rate, Column.Kind.PRECIPITATION));
    }
    return new ResultLayout(timing.forcing().rows, 1, List.copyOf(columns.values()));
  }

  private static Network assemble(FlexSetup.Plan plan) {
    Forcing forcing = plan.timing().forcing();
    Network network = new Network(plan, Conditions.strict(1, forcing::label, new Notices()));
    try {
      network.assign(0, Parameter.values(plan.parameters()));
    } catch (IllegalArgumentException e) {
      throw Place.of("parameters").error(e.getMessage(), "change these values");
    }
    return network;
  }

  private static double[] read(Node.Observed observed, NodePlan node, Timing timing) {
    Place place = Place.of("nodes", node.name(), "observed");
    double[] values =
        timing
            .forcing()
            .read(observed.series(), Range.NON_NEGATIVE, "the observed discharge", true, place);
    double divisor = observed.isFlow() ? timing.base().flowPerFlux(node.totalArea()) : 1;
    return Arrays.stream(values).map(value -> value / divisor).toArray();
  }
}
