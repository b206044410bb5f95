package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.code.Job;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Holder;
import org.thalweg.flex.circuit.Segment;
import org.thalweg.flex.circuit.Watch;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Ledger;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.structure.Boundary;

/** A tile of cells that each run a flex unit. */
final class FlexCells implements Cells {
  private final FlexCellType type;
  private final int lanes;
  final Circuit circuit;
  final List<Wire> weather = new ArrayList<>();
  private final Supplier<Job.Output> runoff;
  private final List<Variable> variables = new ArrayList<>();

  /** For each variable that the kernels can sum, what starts that. */
  private final Map<String, Consumer<double[]>> summable = new HashMap<>();

  private final Map<Segment, Expr> summing = new HashMap<>();

  FlexCells(
      FlexCellType type,
      int lanes,
      double[][] parameters,
      Clock clock,
      Precision precision,
      Circuit.Use use) {
    this.type = type;
    this.lanes = lanes;
    Conditions conditions = new Conditions(lanes, step -> clock.at(step).toString(), new Notices());
    this.circuit =
        new Circuit(
            conditions,
            type.parameters().size(),
            new Circuit.Purpose(precision, use, type.dt == 1));
    Wiring wiring = new Wiring(circuit, type.base, clock::at, name -> false, this::offerSum);
    Map<String, Wire> forcing = new HashMap<>();
    for (Weather input : type.inputs()) {
      Wire given = circuit.socket();
      Wire rate = input.isDepth() ? wiring.wire(wiring.read(given).over(circuit.dt())) : given;
      forcing.put(type.forcings.get(weather.size()), rate);
      weather.add(given);
    }
    WiredUnit unit = WiredHighland.add(type.unit, wiring, forcing::get, 1);
    circuit.holders().forEach(holder -> variables.add(holder.state()));
    Segment last = circuit.segment();
    Expr outflow = last.read(unit.outputs().get("Q"));
    last.watch()
        .requireFinite(
            "a cell", "the outflow", outflow, new Watch.Subject(Map.of(), Map.of()), true);
    output(NodeOutputs.RUNOFF, "runoff", outflow);
    output(NodeOutputs.EVAPORATION, "evapotranspiration", last.read(unit.evaporation()));
    wiring.results.forEach((name, flux) -> declare(name, "the flux " + name, flux.last()));
    circuit.books.enter(Boundary.RUNOFF, unit.outputs().get("Q"), 1);
    this.runoff = last.output(outflow.times(circuit.dt()));
    circuit.close();
    summing.clear();
    circuit.setDt(type.dt);
    assign(parameters);
    circuit.prepare();
    circuit.holders().forEach(Holder::reset);
    ledger().restart();
  }

  private void offerSum(String name, Expr value) {
    Expr flag =
        summing.computeIfAbsent(circuit.segment(), segment -> segment.program().parameter());
    summable.put(name, circuit.summable(value, flag));
  }

  private void output(String name, String description, Expr flux) {
    offerSum(name, flux);
    declare(name, description, circuit.segment().keep(flux));
  }

  private void declare(String name, String description, double[] flux) {
    variables.add(
        Variable.declare(Role.OUTPUT, name, type.base.rateUnits(), description)
            .on(Grid.lanes(lanes))
            .backedBy(flux));
  }

  @Override
  public void expect(long laneSteps) {
    circuit.expect(laneSteps);
  }

  @Override
  public int span(int step, int wanted) {
    return circuit.startBlock(step, wanted);
  }

  @Override
  public void advance(Block block) {
    for (int input = 0; input < weather.size(); input++) {
      weather.get(input).bind(block.weather[input]);
    }
    runoff.get().summed(block.runoff, block.groupStart, block.weights);
    circuit.conditions.reportTo(block.notices, block.places);
    circuit.conditions.failures().clear();
    circuit.run(block.firstStep, block.steps);
    Optional<Conditions.Failure> failure = circuit.conditions.firstFailure();
    if (failure.isPresent()) {
      throw new SimulationException(failure.get().message());
    }
  }

  @Override
  public boolean sumInto(String variable, double[] totals) {
    Consumer<double[]> start = summable.remove(variable);
    if (start != null) {
      start.accept(totals);
    }
    return start != null;
  }

  @Override
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  @Override
  public Ledger ledger() {
    return circuit.books.ledger();
  }

  @Override
  public void setParameters(double[][] parameters) {
    assign(parameters);
    circuit.books.changeRouting(circuit::prepare);
  }

  private void assign(double[][] parameters) {
    double[][] old =
        IntStream.range(0, lanes).mapToObj(circuit::parameters).toArray(double[][]::new);
    try {
      for (int lane = 0; lane < lanes; lane++) {
        int own = lane;
        double[] values = Arrays.stream(parameters).mapToDouble(all -> all[own]).toArray();
        Parameter.check(type.parameters(), values);
        circuit.write(lane, values);
      }
      circuit.check(0, lanes);
    } catch (IllegalArgumentException e) {
      for (int lane = 0; lane < lanes; lane++) {
        circuit.write(lane, old[lane]);
      }
      throw e;
    }
  }
}
