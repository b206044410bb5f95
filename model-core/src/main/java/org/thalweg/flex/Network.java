package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.flex.circuit.Books;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Watch;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.forcing.Correction;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.structure.Boundary;

/**
 * A whole flex model on lanes. Every lane has its own parameters, and may have its own forcing.
 * Each node is a segment of the circuit, so nodes that are alike share a kernel.
 */
final class Network {
  private static final Watch.Subject NO_DETAILS = new Watch.Subject(Map.of(), Map.of());

  final Circuit circuit;
  final Inputs inputs;
  final Wiring wiring;
  final WiredRivers rivers;

  private final List<NodePlan> nodes;
  private final List<Parameter> declared;
  private final Timing timing;
  private final double wholeArea;
  private final Wire[] discharge;
  private final double[][] lastDischarge;
  private final double[][] lastEvaporation;
  private final List<Tap> taps = new ArrayList<>();
  private final Optional<LaneWeather> ownWeather;

  final List<Corrected> corrected = new ArrayList<>();

  /** What one node's forcing is multiplied by on each lane, and what is then added. */
  record Corrected(Correction correction, int node, double[] scales, double[] shifts) {}

  /** One node's series of a forcing. */
  private record Tap(String name, double[] byNode, int node, Wire wire) {}

  /**
   * Puts a model together.
   *
   * @param wanted hears every name that a report could ask for, and tells whether one does
   */
  Network(
      FlexSetup.Plan plan,
      Conditions conditions,
      Precision precision,
      Circuit.Use use,
      Predicate<String> wanted) {
    this(plan, conditions, precision, use, wanted, Optional.empty());
  }

  /**
   * Puts a model together.
   *
   * @param weather gives each lane its own forcing, in place of the nodes' series
   */
  Network(
      FlexSetup.Plan plan,
      Conditions conditions,
      Precision precision,
      Circuit.Use use,
      Predicate<String> wanted,
      Optional<Cohort.Supply> weather) {
    this.ownWeather =
        weather.map(own -> new LaneWeather(own, conditions.lanes(), plan.nodes().size()));
    this.nodes = plan.nodes();
    this.declared = plan.parameters();
    this.timing = plan.timing();
    boolean unitSteps = timing.dt() == 1 && timing.series().isEmpty();
    this.circuit =
        new Circuit(conditions, declared.size(), new Circuit.Purpose(precision, use, unitSteps));
    this.wiring =
        new Wiring(circuit, timing.base(), timing.forcing()::date, wanted, (name, value) -> {});
    this.rivers = new WiredRivers(wiring, plan);
    this.inputs = new Inputs(timing.forcing(), nodes);
    this.wholeArea = plan.area();
    this.discharge = new Wire[nodes.size()];
    this.lastDischarge = new double[nodes.size()][];
    this.lastEvaporation = new double[nodes.size()][];
    Map<Integer, Map<String, Wire>> delivered = new HashMap<>();
    for (int node : plan.order()) {
      delivered.put(node, wire(node, delivered));
      if (nodes.size() > 1) {
        circuit.cut(delivered.get(node).values());
      }
    }
    if (timing.series().isPresent()) {
      circuit.books.require(Books.ROUTING_GAIN);
    }
    circuit.close();
    circuit.setDt(timing.dt(0));
  }

  /** Appends a node, and returns what it delivers to the next one. */
  private Map<String, Wire> wire(int position, Map<Integer, Map<String, Wire>> delivered) {
    NodePlan node = nodes.get(position);
    Map<String, List<Wire>> local = wireUnits(position);
    Map<String, Wire> leaving = new LinkedHashMap<>();
    for (String output : node.outputs()) {
      boolean isWater = output.equals("Q");
      Wire ofLand = wiring.scaled(wiring.sum(local.get(output)), node.landShare());
      Wire own = route(node.internal(), output, ofLand, node.area());
      List<Wire> terms = new ArrayList<>();
      terms.add(wiring.scaled(own, node.area() / node.totalArea()));
      for (int upstream : node.upstream()) {
        circuit.cutIfLarge();
        double share = nodes.get(upstream).totalArea() / node.totalArea();
        terms.add(wiring.scaled(delivered.get(upstream).get(output), share));
        terms = new ArrayList<>(List.of(wiring.sum(terms)));
      }
      Wire flux = terms.get(0);
      flux =
          isWater ? rivers.regulate(position, node, flux, name -> forcing(position, name)) : flux;
      wiring.name(node.name() + "." + output, timing.base().rateUnits(), flux);
      if (isWater) {
        record(position, flux);
        flux =
            node.waterway().wave().isEmpty() || node.isOutlet() ? flux : rivers.route(node, flux);
      }
      leaving.put(
          output, node.isOutlet() ? flux : route(node.external(), output, flux, node.totalArea()));
    }
    return leaving;
  }

  private void record(int position, Wire flow) {
    NodePlan node = nodes.get(position);
    Segment segment = circuit.segment();
    discharge[position] = circuit.record(flow);
    segment.watch().requireFinite(node.name(), "the outflow", segment.read(flow), NO_DETAILS, true);
    if (circuit.purpose.accounted()) {
      lastDischarge[position] = segment.keep(segment.read(flow));
    }
    if (node.isOutlet()) {
      circuit.books.enter(Boundary.RUNOFF, flow, node.totalArea() / wholeArea);
    }
  }

  /** Appends a node's units, and returns their weighted outputs by name. */
  private Map<String, List<Wire>> wireUnits(int position) {
    NodePlan node = nodes.get(position);
    Map<String, Wire> forcing = new HashMap<>();
    Map<String, List<Wire>> local = new HashMap<>();
    List<Wire> vapour = new ArrayList<>();
    for (NodePlan.Member member : node.members()) {
      double weight = member.weights().of("Q");
      WiredUnit unit =
          WiredHighland.add(
              member.unit(),
              wiring,
              name -> forcing.computeIfAbsent(name, key -> forcing(position, key)),
              weight * node.landShare() * node.area() / wholeArea);
      vapour.add(wiring.scaled(unit.evaporation(), weight));
      unit.outputs()
          .forEach(
              (name, flux) ->
                  local
                      .computeIfAbsent(name, key -> new ArrayList<>())
                      .add(wiring.scaled(flux, member.weights().of(name))));
    }
    if (circuit.purpose.accounted()) {
      lastEvaporation[position] = circuit.segment().keep(wiring.read(wiring.sum(vapour)));
    }
    return local;
  }

  private Wire forcing(int node, String name) {
    Optional<NodeDemand> demand = nodes.get(node).demand().filter(unused -> name.equals("PET"));
    Wire given =
        demand.isPresent()
            ? demand.get().into(wiring, other -> forcing(node, other))
            : tap(node, name);
    Correction correction = nodes.get(node).corrections().get(name);
    if (correction.isNone()) {
      return given;
    }
    int lanes = circuit.conditions.lanes();
    Corrected own = new Corrected(correction, node, new double[lanes], new double[lanes]);
    corrected.add(own);
    Segment segment = circuit.segment();
    return wiring.wire(
        wiring
            .read(given)
            .times(segment.parameter(own.scales))
            .plus(segment.parameter(own.shifts)));
  }

  private Wire tap(int node, String name) {
    if (ownWeather.isPresent()) {
      return ownWeather.get().tap(inputs.position(name), node, circuit.source(false));
    }
    Tap tap = new Tap(name, inputs.values(name).orElseThrow(), node, circuit.source(true));
    taps.add(tap);
    return tap.wire;
  }

  /** Each output has a routing of its own, but only Q is water to the balance. */
  private Wire route(Optional<Part> routing, String output, Wire flux, double area) {
    if (routing.isEmpty()) {
      return flux;
    }
    Part part = routing.get();
    boolean isWater = output.equals("Q");
    double weight = isWater ? area / wholeArea : 0;
    String path = isWater ? part.path() : part.path() + "-" + output;
    List<Wire> outputs = wiring.add(part, path, List.of(flux), weight, false);
    if (outputs.size() > 1) {
      circuit.books.enter(Books.ROUTING_GAIN, outputs.get(1), weight);
    }
    return outputs.get(0);
  }

  /**
   * Returns a node's Q in the last block, {@code [step][lane]}: a flux over all the area upstream.
   */
  double[] discharge(int node) {
    return discharge[node].series();
  }

  /** Returns the wire of a column of the results, if this network has it. */
  Optional<Wire> wireOf(int column, String name) {
    return column < discharge.length
        ? Optional.of(discharge[column])
        : Optional.ofNullable(wiring.results.get(name)).map(Wiring.Result::wire);
  }

  /** Returns a node's Q in the last step, on the first lane. */
  double lastDischarge(int node) {
    return lastDischarge[node][0];
  }

  /** Returns the evapotranspiration over a node's own area in the last step, on the first lane. */
  double lastEvaporation(int node) {
    return lastEvaporation[node][0];
  }

  /** Writes the mean precipitation of the last block's steps, from a row on. */
  void meanPrecipitation(int steps, double[] into, int row) {
    Arrays.fill(into, row, row + steps, 0);
    for (Tap tap : taps) {
      double share = nodes.get(tap.node).area() / wholeArea;
      for (int step = 0; tap.name.equals("P") && step < steps; step++) {
        into[row + step] += share * tap.wire.series()[step];
      }
    }
  }

  /**
   * Gives a lane other parameters, to take effect when the circuit is next prepared.
   *
   * @throws IllegalArgumentException if it cannot run with them; the lane keeps its old ones
   */
  void assign(int lane, double[] values) {
    Parameter.check(declared, values);
    double[] old = circuit.parameters(lane);
    circuit.write(lane, values);
    try {
      circuit.check(lane, lane + 1);
    } catch (IllegalArgumentException e) {
      circuit.write(lane, old);
      throw e;
    }
    for (Corrected own : corrected) {
      own.scales[lane] = own.correction.scale(values, own.node);
      own.shifts[lane] = own.correction.shift(values, own.node);
    }
  }

  /** Puts dt as it is just before a step, and forgets failures. */
  void seek(int step) {
    circuit.conditions.failures().clear();
    inputs.release();
    changeDt(timing.dt(Math.max(step - 1, 0)));
  }

  private void changeDt(double dt) {
    if (dt != circuit.conditions.dt()) {
      circuit.setDt(dt);
      circuit.prepare();
    }
  }

  /**
   * Takes a block of at most so many steps, all of one length and all on one side of the end of the
   * warm-up, and returns their number.
   */
  int advance(int first, int most) {
    int warming = timing.forcing().period.warmUpSteps() - first;
    int steps = circuit.startBlock(first, warming > 0 ? Math.min(most, warming) : most);
    for (Wiring.Occasion occasion : wiring.occasions) {
      if (occasion.isDue(first)) {
        occasion.happen();
      }
      int calm = 1;
      while (calm < steps && !occasion.isDue(first + calm)) {
        calm++;
      }
      steps = calm;
    }
    if (timing.series().isPresent()) {
      double dt = timing.dt(first);
      int limit = steps;
      steps =
          IntStream.range(0, limit)
              .filter(i -> timing.dt(first + i) != dt)
              .findFirst()
              .orElse(limit);
      // Lags hold flows, so the water in them changes with the length of a step.
      circuit.books.changeRouting(() -> changeDt(dt));
    }
    for (int step = 0; step < steps; step++) {
      inputs.load(first + step);
      for (int i = 0; i < taps.size(); i++) {
        Tap tap = taps.get(i);
        tap.wire.series()[step] = tap.byNode[tap.node];
      }
    }
    if (ownWeather.isPresent()) {
      ownWeather.get().load(first, steps);
    }
    circuit.run(first, steps);
    rivers.warn();
    return steps;
  }
}
