package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.flex.process.Blend;
import org.thalweg.flex.process.Conditions;
import org.thalweg.flex.process.Stage;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Ledger;
import org.thalweg.model.Parameter;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** A tile of cells that each run a flex unit. */
final class FlexCells implements Cells {
  private final FlexCellType type;
  private final int lanes;
  private final Circuit circuit;
  private final double[][] forcing;

  /** What turns each weather into the unit's forcing: dt for depths, which become rates. */
  private final double[] divisors;

  private final double[] outflow;
  private final double[] evaporation;

  FlexCells(FlexCellType type, int lanes, double[][] parameters, Clock clock) {
    this.type = type;
    this.lanes = lanes;
    Conditions conditions =
        Conditions.strict(lanes, step -> clock.at(step).toString(), type.notices);
    conditions.setDt(type.dt);
    this.circuit = new Circuit(conditions, type.parameters().size());
    this.forcing = new double[type.forcings.size()][lanes];
    this.divisors =
        type.inputs().stream().mapToDouble(input -> input.isDepth() ? type.dt : 1).toArray();
    WiredUnit unit =
        WiredUnit.add(type.unit, circuit, name -> forcing[type.forcings.indexOf(name)], 1);
    this.outflow = unit.outputs().get("Q");
    this.evaporation =
        circuit.blend(unit.evaporation().stream().map(flux -> new Blend.Term(flux, 1)).toList());
    circuit.books.enter(Books.Account.RUNOFF, outflow, 1);
    circuit.close();
    setParameters(parameters);
    circuit.holders().forEach(Stage.Holder::reset);
    ledger().restart();
  }

  @Override
  public void step(int step, double[][] weather, double[] runoff) {
    circuit.conditions.setStep(step);
    for (int input = 0; input < forcing.length; input++) {
      divide(weather[input], divisors[input], forcing[input]);
    }
    circuit.step();
    circuit.requireFinite(outflow, "a cell");
    circuit.books.post(step, type.dt);
    double dt = type.dt;
    for (int i = 0; i < lanes; i++) {
      runoff[i] = outflow[i] * dt;
    }
  }

  private void divide(double[] values, double divisor, double[] into) {
    for (int i = 0; i < lanes; i++) {
      into[i] = values[i] / divisor;
    }
  }

  @Override
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    circuit.holders().forEach(holder -> variables.add(holder.state()));
    variables.add(output(NodeOutputs.RUNOFF, "runoff", outflow));
    variables.add(output(NodeOutputs.EVAPORATION, "evapotranspiration", evaporation));
    return variables;
  }

  private Variable output(String name, String description, double[] flux) {
    return Variable.declare(Role.OUTPUT, name, type.base.rateUnits(), description)
        .on(Grid.lanes(lanes))
        .backedBy(flux);
  }

  @Override
  public Ledger ledger() {
    return circuit.books.ledger();
  }

  @Override
  public void setParameters(double[][] parameters) {
    double[][] old =
        IntStream.range(0, lanes).mapToObj(circuit::parameters).toArray(double[][]::new);
    try {
      for (int lane = 0; lane < lanes; lane++) {
        int own = lane;
        double[] values = Arrays.stream(parameters).mapToDouble(all -> all[own]).toArray();
        Parameter.check(type.parameters(), values);
        circuit.write(lane, values);
        circuit.check(lane);
      }
    } catch (IllegalArgumentException e) {
      for (int lane = 0; lane < lanes; lane++) {
        circuit.write(lane, old[lane]);
      }
      throw e;
    }
    circuit.prepare();
  }
}
