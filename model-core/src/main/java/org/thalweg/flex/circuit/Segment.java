package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.LagLanes;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.model.Precision;

/** A section that is one program. It is open to additions until it is compiled. */
public final class Segment implements Section {
  private final Conditions conditions;
  final List<Wire> inputs = new ArrayList<>();

  /** Null for an output that the caller directs. */
  final List<Wire> outputs = new ArrayList<>();

  final List<Delay> delays = new ArrayList<>();
  private final List<Runnable> preparations = new ArrayList<>();
  private Draft draft = new Draft();
  private final Watch watch;
  private Kernel kernel;
  private Machine machine;

  /** What is needed only until the program is compiled. */
  private static final class Draft {
    final Program program = new Program();
    final Map<Expr, double[]> rows = new HashMap<>();

    /** For the inputs that are parameters, their values in the first step. */
    final Map<Expr, double[]> firstValues = new HashMap<>();

    final List<Wire> wires = new ArrayList<>();
  }

  Segment(Conditions conditions, Precision precision) {
    this.conditions = conditions;
    this.watch = new Watch(this, conditions, precision);
  }

  public Program program() {
    return draft.program;
  }

  public Watch watch() {
    return watch;
  }

  /** Returns a row that steps only read, which is that array itself. */
  public Expr parameter(double[] lanes) {
    return bound(draft.program.parameter(), lanes);
  }

  /** Returns a number as a parameter, so that segments which differ only in it share a kernel. */
  public Expr number(double value) {
    if (value == 1) {
      return draft.program.constant(1);
    }
    double[] lanes = new double[conditions.lanes()];
    Arrays.fill(lanes, value);
    return parameter(lanes);
  }

  /** Makes an array a row itself. */
  public Expr bound(Expr row, double[] lanes) {
    draft.rows.put(row, lanes);
    return row;
  }

  /** Returns the array of a row. */
  public double[] array(Expr row) {
    return draft.rows.computeIfAbsent(row, key -> new double[conditions.lanes()]);
  }

  /** Returns an array that holds a value as it was in the last step. */
  public double[] keep(Expr value) {
    return array(draft.program.keep(value));
  }

  public Wire wire(Expr value) {
    Wire wire = new Wire(false);
    wire.expr = value;
    draft.wires.add(wire);
    return wire;
  }

  /** Returns a wire's value here. */
  public Expr read(Wire wire) {
    if (wire.expr == null) {
      wire.expr = draft.program.input();
      draft.wires.add(wire);
      inputs.add(wire);
    }
    return wire.expr;
  }

  /** Returns a parameter that follows a series. */
  Expr varying(Wire wire, double first) {
    draft.firstValues.put(read(wire), new double[] {first});
    return wire.expr;
  }

  List<Wire> wires() {
    return List.copyOf(draft.wires);
  }

  void export(Wire wire) {
    draft.program.output(wire.expr);
    outputs.add(wire);
  }

  /** Adds an output that the caller directs, and returns what gives it once this is compiled. */
  public Supplier<Job.Output> output(Expr value) {
    int position = draft.program.output(value);
    outputs.add(null);
    return () -> machine.output(position);
  }

  /** Returns what computes a value of the parameters, for each lane or once for all. */
  public Fixed fixed(Expr value) {
    Evaluator evaluator = new Evaluator(List.of(value));
    double[][] leaves =
        Evaluator.leavesOf(List.of(value)).stream()
            .map(
                leaf ->
                    draft.firstValues.containsKey(leaf) ? draft.firstValues.get(leaf) : array(leaf))
            .toArray(double[][]::new);
    return new Fixed(evaluator, leaves);
  }

  /** Adds work for whenever the parameters have changed. */
  void onPrepare(Runnable work) {
    preparations.add(work);
  }

  LagLanes lag(int index) {
    return machine.lag(index);
  }

  void compile(Precision precision) {
    watch.finish();
    kernel = Kernel.of(draft.program, precision);
    machine = new Machine(kernel, conditions.lanes());
    draft.rows.forEach((row, lanes) -> machine.bind(draft.program.rowOf(row), lanes));
    draft.wires.forEach(wire -> wire.expr = null);
    draft = null;
  }

  Machine machine() {
    return machine;
  }

  @Override
  public ReverseSection reversed(ReverseCircuit circuit) {
    return new ReverseSegment(this, circuit);
  }

  Kernel kernel() {
    return kernel;
  }

  /** Makes another array a row, in place of the one that it has. */
  void rebind(int row, double[] lanes) {
    machine.bind(row, lanes);
  }

  @Override
  public void prepare() {
    preparations.forEach(Runnable::run);
    machine.derive();
  }

  @Override
  public void run(int firstStep, int steps) {
    for (int i = 0; i < inputs.size(); i++) {
      Wire wire = inputs.get(i);
      if (wire.shared) {
        machine.input(i).shared(wire.series);
      } else {
        machine.input(i).eachLane(wire.series, conditions.lanes());
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      if (outputs.get(i) != null) {
        machine.output(i).eachLane(outputs.get(i).series);
      }
    }
    machine.run(steps, conditions.notices());
    watch.report(firstStep);
  }
}
