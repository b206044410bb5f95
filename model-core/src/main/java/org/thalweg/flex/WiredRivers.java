package org.thalweg.flex;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Fixed;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Volume;
import org.thalweg.flex.circuit.Watch;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Parameter;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.ChannelWave;

/**
 * Appends works and channels to a circuit. Their flows are in m3/s, and the circuit's are fluxes
 * over the area upstream.
 */
final class WiredRivers implements Assembly {
  private final Wiring wiring;
  private final Circuit circuit;
  private final List<Parameter> parameters;
  private final double wholeArea;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Integer, List<Wire>> transfers = new HashMap<>();
  private final Map<String, double[]> warnings = new LinkedHashMap<>();

  /** What couplers can read besides states and results. */
  final List<Variable> offers = new ArrayList<>();

  private Function<String, Wire> forcings;

  WiredRivers(Wiring wiring, FlexSetup.Plan plan) {
    this.wiring = wiring;
    this.circuit = wiring.circuit;
    this.parameters = plan.parameters();
    this.wholeArea = plan.area();
  }

  /** Adds what has been transferred to a node, and returns what its works make of the whole. */
  Wire regulate(int position, NodePlan node, Wire flux, Function<String, Wire> weather) {
    List<Work> works = node.waterway().works();
    if (works.isEmpty() && !transfers.containsKey(position)) {
      return flux;
    }
    forcings = weather;
    double flowPerFlux = wiring.base.flowPerFlux(node.totalArea());
    List<Wire> arriving = new ArrayList<>(List.of(wiring.scaled(flux, flowPerFlux)));
    arriving.addAll(transfers.getOrDefault(position, List.of()));
    Wire flow = wiring.sum(arriving);
    for (Work work : works) {
      circuit.cutIfLarge();
      Work.Passage passage = work.state(this, wiring.read(flow));
      Watch.Subject subject = new Watch.Subject(Map.of("inflow", wiring.read(flow)), Map.of());
      circuit
          .segment()
          .watch()
          .requireFinite(work.name(), "the outflow", passage.outflow(), subject, false);
      flow = wiring.wire(passage.outflow());
      if (work.receiver() >= 0) {
        transfers
            .computeIfAbsent(work.receiver(), key -> new ArrayList<>())
            .add(circuit.export(wiring.wire(passage.transfer())));
      }
    }
    return wiring.scaled(flow, 1 / flowPerFlux);
  }

  /** Returns a node's flux at the end of its channel. */
  Wire route(NodePlan node, Wire flux) {
    ChannelWave wave = node.waterway().wave().orElseThrow();
    String path = node.name() + ".external";
    double flowPerFlux = wiring.base.flowPerFlux(node.totalArea());
    circuit.cutIfLarge();
    Expr arriving = wiring.read(wiring.scaled(flux, flowPerFlux));
    List<Expr> bed = node.waterway().bed().stream().map(own -> parameter(own.name())).toList();
    ChannelWave.Routed routed =
        wave.state(
            this,
            path,
            ChannelWave.Bed.of(bed),
            Collections.nCopies(wave.subSteps(), notNegative(arriving)),
            seconds().times(1.0 / wave.subSteps()));
    surface(path + ".depth", "m", routed.before().depth(), routed.after().depth());
    surface(path + ".velocity", "m s-1", routed.before().velocity(), routed.after().velocity());
    Wire total = wiring.wire(wiring.graph().sum(routed.outflows()));
    return wiring.scaled(total, 1 / (flowPerFlux * wave.subSteps()));
  }

  private void surface(String name, String units, Expr before, Expr after) {
    offer(Variable.declare(Role.OUTPUT, name, units, "at the end of the reach"), before);
    wiring.name(name, units, wiring.wire(after));
  }

  /** Passes on the warnings of the first lane. */
  void warn() {
    warnings.forEach(
        (text, raised) -> {
          if (raised[0] > 0) {
            circuit.conditions.notices().warn(text);
          }
        });
  }

  @Override
  public Program program() {
    return circuit.segment().program();
  }

  @Override
  public Expr seconds() {
    return circuit.dt().times(wiring.base.seconds);
  }

  @Override
  public Expr parameter(String name) {
    if (positions.isEmpty()) {
      IntStream.range(0, parameters.size())
          .forEach(i -> positions.put(parameters.get(i).name(), i));
    }
    return circuit.segment().parameter(circuit.parameter(positions.get(name)));
  }

  @Override
  public Expr series(IntToDoubleFunction values) {
    return wiring.read(circuit.following(values));
  }

  @Override
  public LocalDateTime date(int step) {
    return wiring.date(step);
  }

  @Override
  public Expr weather(Weather kind) {
    return wiring.read(forcings.apply(Waterway.forcing(kind))).times(wiring.day());
  }

  @Override
  public Expr keep(State state) {
    Segment segment = circuit.segment();
    Expr row = program().state();
    double depthPerUnit = state.volume() ? 1 / (1000 * wholeArea) : 0;
    circuit.hold(
        new Volume(
            state.declared(), segment.array(row), segment.fixed(state.initial()), depthPerUnit),
        1);
    return row;
  }

  @Override
  public void offer(Variable.Builder declared, Expr value) {
    Fixed formula = circuit.segment().fixed(value);
    offers.add(declared.computedBy(into -> into[0] = formula.get()[0]));
  }

  @Override
  public void report(String name, String units, Expr value) {
    if (wiring.results.containsKey(name) || positions.containsKey(name)) {
      throw Place.of("works").error("'" + name + "' has two meanings", "rename the work");
    }
    wiring.isWanted(name);
    wiring.results.put(
        name,
        new Wiring.Result(
            units, circuit.record(wiring.wire(value)), circuit.segment().keep(value)));
  }

  @Override
  public void book(Account account, Expr flow) {
    circuit.books.enter(
        account.term(), account.kind(), wiring.wire(flow), 1 / wiring.base.flowPerFlux(wholeArea));
  }

  @Override
  public void warnIf(Expr mask, String text) {
    if (circuit.purpose.accounted()) {
      Expr raised = program().state();
      program().update(mask, raised, program().constant(1));
      warnings.put(text, circuit.segment().array(raised));
    }
  }
}
