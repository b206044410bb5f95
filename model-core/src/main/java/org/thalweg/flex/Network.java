package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.flex.process.Blend;
import org.thalweg.flex.process.Conditions;
import org.thalweg.model.Parameter;

/** A whole flex model on lanes. Every lane has the same forcing and its own parameters. */
final class Network {
  final Circuit circuit;
  final Inputs inputs;

  private final List<NodePlan> nodes;
  private final List<Parameter> declared;
  private final Timing timing;
  private final int lanes;
  private final double wholeArea;
  private final boolean varies;
  private final double[][] discharge;
  private final Blend[] evaporation;
  private final List<Tap> tapList = new ArrayList<>();
  private final Tap[] taps;
  private final boolean needsDay;

  /**
   * Spreads one node's value of a forcing over the lanes, through Oudin's formula if it is there.
   */
  private record Tap(double[] byNode, int node, Optional<Oudin> oudin, double[] lanes) {}

  Network(FlexSetup.Plan plan, Conditions conditions) {
    this.nodes = plan.nodes();
    this.declared = plan.parameters();
    this.timing = plan.timing();
    this.lanes = conditions.lanes();
    this.circuit = new Circuit(conditions, plan.parameters().size());
    this.inputs = new Inputs(timing.forcing(), nodes);
    this.wholeArea = plan.area();
    this.discharge = new double[nodes.size()][];
    this.evaporation = new Blend[nodes.size()];
    Map<Integer, Map<String, double[]>> delivered = new HashMap<>();
    for (int node : plan.order()) {
      delivered.put(node, wire(node, delivered));
    }
    if (timing.series().isPresent()) {
      circuit.books.require(Books.Account.ROUTING_GAIN);
    }
    circuit.close();
    this.taps = tapList.toArray(Tap[]::new);
    this.needsDay = tapList.stream().anyMatch(tap -> tap.oudin.isPresent());
    this.varies = circuit.varies() || timing.series().isPresent();
    seek(0);
  }

  /** Appends a node, and returns what it delivers to the next one. */
  private Map<String, double[]> wire(int position, Map<Integer, Map<String, double[]>> delivered) {
    NodePlan node = nodes.get(position);
    Map<String, List<Blend.Term>> local = wireUnits(position);
    Map<String, double[]> leaving = new HashMap<>();
    for (String output : node.outputs()) {
      double[] own = route(node.internal(), output, circuit.blend(local.get(output)), node.area());
      List<Blend.Term> terms = new ArrayList<>();
      terms.add(new Blend.Term(own, node.area() / node.totalArea()));
      for (int upstream : node.upstream()) {
        double share = nodes.get(upstream).totalArea() / node.totalArea();
        terms.add(new Blend.Term(delivered.get(upstream).get(output), share));
      }
      double[] flux = circuit.blend(terms);
      circuit.name(node.name() + "." + output, flux);
      leaving.put(
          output, node.isOutlet() ? flux : route(node.external(), output, flux, node.totalArea()));
    }
    discharge[position] = circuit.named().get(node.name() + ".Q");
    if (node.isOutlet()) {
      circuit.books.enter(Books.Account.RUNOFF, discharge[position], node.totalArea() / wholeArea);
    }
    return leaving;
  }

  /** Appends a node's units, and returns their weighted outputs by name. */
  private Map<String, List<Blend.Term>> wireUnits(int position) {
    NodePlan node = nodes.get(position);
    Map<String, double[]> forcing = new HashMap<>();
    Map<String, List<Blend.Term>> local = new HashMap<>();
    List<Blend.Term> vapour = new ArrayList<>();
    for (NodePlan.Member member : node.members()) {
      double weight = member.weights().of("Q");
      WiredUnit unit =
          WiredUnit.add(
              member.unit(),
              circuit,
              name -> forcing.computeIfAbsent(name, key -> tap(position, key)),
              weight * node.area() / wholeArea);
      unit.evaporation().forEach(flux -> vapour.add(new Blend.Term(flux, weight)));
      unit.outputs()
          .forEach(
              (name, flux) ->
                  local
                      .computeIfAbsent(name, key -> new ArrayList<>())
                      .add(new Blend.Term(flux, member.weights().of(name))));
    }
    evaporation[position] = new Blend(vapour);
    return local;
  }

  private double[] tap(int node, String name) {
    Optional<Oudin> oudin = nodes.get(node).oudin().filter(unused -> name.equals("PET"));
    double[] byNode = inputs.values(oudin.isPresent() ? "T" : name).orElseThrow();
    Tap tap = new Tap(byNode, node, oudin, new double[lanes]);
    tapList.add(tap);
    return tap.lanes;
  }

  /** Each output has a routing of its own, but only Q is water to the balance. */
  private double[] route(Optional<Part> routing, String output, double[] flux, double area) {
    if (routing.isEmpty()) {
      return flux;
    }
    Part part = routing.get();
    boolean isWater = output.equals("Q");
    double weight = isWater ? area / wholeArea : 0;
    String path = isWater ? part.path() : part.path() + "-" + output;
    double[][] outputs = circuit.add(part, path, new double[][] {flux}, weight);
    if (outputs.length > 1) {
      circuit.books.enter(Books.Account.ROUTING_GAIN, outputs[1], weight);
    }
    return outputs[0];
  }

  /** Returns a node's Q on each lane: a flux over all the area upstream. */
  double[] discharge(int node) {
    return discharge[node];
  }

  /** Returns the evapotranspiration over a node's own area. */
  Blend evaporation(int node) {
    return evaporation[node];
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
      int steps = circuit.splitsVary() ? timing.forcing().clock.steps() : 1;
      for (int step = 0; step < steps; step++) {
        circuit.feed(step);
        circuit.check(lane);
      }
    } catch (IllegalArgumentException e) {
      circuit.write(lane, old);
      throw e;
    } finally {
      circuit.feed(0);
    }
  }

  /** Puts dt and the parameter series as they are just before a step. */
  void seek(int step) {
    int last = Math.max(step - 1, 0);
    circuit.conditions.setStep(step);
    circuit.conditions.setDt(timing.dt(last));
    circuit.feed(last);
    inputs.release();
  }

  /** Takes a step, and books its water if asked to. */
  void step(int step, boolean booked) {
    circuit.conditions.setStep(step);
    if (varies) {
      vary(step, booked);
    }
    inputs.load(step);
    int dayOfYear = needsDay ? timing.forcing().date(step).getDayOfYear() : 0;
    for (Tap tap : taps) {
      spread(tap, dayOfYear);
    }
    circuit.step();
    for (int node = 0; node < discharge.length; node++) {
      circuit.requireFinite(discharge[node], nodes.get(node).name());
    }
    if (booked) {
      circuit.books.post(step, circuit.conditions.dt());
    }
  }

  private void spread(Tap tap, int dayOfYear) {
    double value = tap.byNode[tap.node];
    if (tap.oudin.isPresent()) {
      value = tap.oudin.get().demand(value, dayOfYear);
    }
    if (lanes == 1) {
      tap.lanes[0] = value;
    } else {
      Arrays.fill(tap.lanes, value);
    }
  }

  private void vary(int step, boolean booked) {
    double dt = timing.dt(step);
    if (booked && dt != circuit.conditions.dt()) {
      // Lags hold flows, so the water in them changes with the length of a step.
      circuit.books.changeRouting(() -> circuit.conditions.setDt(dt));
    }
    circuit.conditions.setDt(dt);
    circuit.feed(step);
    circuit.prepare();
  }
}
