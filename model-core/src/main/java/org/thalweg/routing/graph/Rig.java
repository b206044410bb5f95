package org.thalweg.routing.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.Machine;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.Notices;

/** A {@link Blueprint} on some lanes, which takes the same number of steps in each call. */
public final class Rig {
  /** The inflow of the next call, as {@code [step][lane]}. */
  public final double[] inflow;

  private final Blueprint blueprint;
  private final Machine machine;
  private final int lanes;
  private final int steps;
  private final double[][] inputs;
  private final double[][] outputs;
  private final double[] seconds;
  private final double[][] states;
  private Cotangents cotangents;
  private ReverseMachine reverse;
  private double[][] seeds;

  public Rig(Blueprint blueprint, int lanes, int steps) {
    Program program = blueprint.program();
    this.blueprint = blueprint;
    this.lanes = lanes;
    this.steps = steps;
    machine = new Machine(blueprint.kernel(), lanes);
    inputs = new double[program.inputs().size()][steps * lanes];
    outputs = new double[program.outputs().size()][steps * lanes];
    inflow = inputs[0];
    seconds = row(blueprint.seconds());
    states = blueprint.states.stream().map(own -> machine.row(own.row())).toArray(double[][]::new);
    IntStream.range(0, inputs.length).forEach(i -> machine.input(i).eachLane(inputs[i], lanes));
    IntStream.range(0, outputs.length).forEach(i -> machine.output(i).eachLane(outputs[i]));
  }

  /** Returns a row's own array. */
  public double[] row(Expr row) {
    return machine.row(blueprint.program().rowOf(row));
  }

  /** Returns the own array of a state, in the order of the blueprint. */
  public double[] state(int position) {
    return states[position];
  }

  /** Returns an output of the last call, as {@code [step][lane]}. */
  public double[] output(int position) {
    return outputs[position];
  }

  /** Takes the parameter vector, and whatever has been written to other rows of parameters. */
  public void prepare(double[] parameters, double stepSeconds) {
    blueprint.parameters.forEach((at, row) -> Arrays.fill(machine.row(row), parameters[at]));
    Arrays.fill(seconds, stepSeconds);
    machine.derive();
  }

  /** Gives the states their initial values. */
  void reset() {
    for (int i = 0; i < states.length; i++) {
      double[] values = valueOf(blueprint.states.get(i).initial());
      Arrays.setAll(states[i], lane -> Evaluator.at(values, lane));
    }
  }

  /** Returns the present values of an offer, in the order of the blueprint. */
  public double[] offered(int position) {
    return valueOf(blueprint.offers.get(position));
  }

  double[] valueOf(Blueprint.Derived value) {
    return value.formula().evaluate(leaves(value))[0];
  }

  private double[][] leaves(Blueprint.Derived value) {
    return Arrays.stream(value.rows()).mapToObj(machine::row).toArray(double[][]::new);
  }

  /** Makes the next call one step over several of the model's, with the means of their series. */
  void span(int firstStep, int count, int stepSeconds) {
    for (int i = 1; i < inputs.length; i++) {
      double sum = 0;
      for (int step = firstStep; step < firstStep + count; step++) {
        sum += blueprint.series.get(i - 1).applyAsDouble(step);
      }
      inputs[i][0] = sum / count;
    }
    if (seconds[0] != (double) count * stepSeconds) {
      seconds[0] = (double) count * stepSeconds;
      machine.derive();
    }
  }

  /** Takes the steps, and leaves what {@link #back} needs on a trail unless that is null. */
  public void run(Trail trail, Notices notices) {
    if (trail != null) {
      save(trail);
      trail.push(inflow);
    }
    machine.run(steps, notices);
  }

  /** Passes on the warnings of the last step. */
  void warn(Notices notices) {
    if (!blueprint.warnings.isEmpty()) {
      blueprint.warnings.forEach(
          (text, row) -> {
            if (machine.row(row)[0] > 0) {
              notices.warn(text);
            }
          });
    }
  }

  /** Returns the water held on all lanes [m3]. */
  public double held() {
    double held = 0;
    for (int i = 0; i < states.length; i++) {
      for (int lane = 0; blueprint.states.get(i).volume() && lane < lanes; lane++) {
        held += states[i][lane];
      }
    }
    return held;
  }

  public void save(Trail trail) {
    for (double[] state : states) {
      trail.push(state);
    }
  }

  public void restore(Trail trail) {
    for (int i = states.length - 1; i >= 0; i--) {
      trail.pop(states[i]);
    }
  }

  /**
   * Returns the array for the derivative of one number by an output, which {@link #back} clears.
   */
  public double[] seed(int output) {
    if (reverse == null) {
      startBack();
    }
    return seeds[output];
  }

  private void startBack() {
    Program program = blueprint.program();
    cotangents = new Cotangents();
    program.rows().stream()
        .filter(row -> row.isFixed() && !row.equals(blueprint.seconds()))
        .forEach(row -> cotangents.of(row(row)));
    BitSet first = new BitSet();
    first.set(0);
    BitSet seeded = new BitSet();
    seeded.set(0, outputs.length - blueprint.accounts.size());
    BitSet rows = ReverseMachine.wantedRows(machine, cotangents);
    reverse =
        new ReverseMachine(
            machine,
            new Reversal.Activity(rows, first, new BitSet(), seeded, List.of()),
            cotangents);
    seeds = new double[seeded.length()][steps * lanes];
    seeded.stream().forEach(output -> reverse.seed(output).eachLane(seeds[output]));
    reverse.start();
  }

  /** Takes the last call on a trail backwards, and fills the derivatives by its inflow. */
  public void back(Trail trail, double[] byInflow, Notices notices) {
    trail.pop(inflow);
    restore(trail);
    reverse.recordNext();
    machine.run(steps, notices);
    reverse.back();
    Arrays.fill(byInflow, 0, inflow.length, 0);
    reverse.addInputCotangent(0, byInflow);
    for (double[] seed : seeds) {
      Arrays.fill(seed, 0);
    }
  }

  /** Ends the way back at the first step, and adds to the derivatives by the parameter vector. */
  public void addGradient(double[] gradient) {
    if (reverse == null) {
      return;
    }
    reverse.settle();
    for (int i = 0; i < states.length; i++) {
      Blueprint.Derived initial = blueprint.states.get(i).initial();
      if (initial.rows().length > 0) {
        cotangents.pullBack(initial.formula(), leaves(initial), cotangents.of(states[i]));
      }
    }
    blueprint.parameters.forEach(
        (at, row) -> gradient[at] += Arrays.stream(cotangents.of(machine.row(row))).sum());
  }

  /** Returns the derivatives by a row of parameters, once the way back has ended. */
  public double[] cotangent(Expr row) {
    return reverse == null ? new double[lanes] : cotangents.of(row(row));
  }
}
