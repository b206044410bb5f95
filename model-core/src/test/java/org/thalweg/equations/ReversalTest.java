package org.thalweg.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.equations.c.Shelf;
import org.thalweg.equations.c.Target;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.machine.Choice;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;

/** The way back through a kernel, against differences and on every back end. */
class ReversalTest {
  private static final int LANES = 19;
  private static final int STEPS = 24;

  /** In each, the side that is not taken is infinite or no number in some steps. */
  private static final String FLOW =
      "if(x > 0, sqrt(x * p) * a, 0) + min(b / max(x, 0), 2) + if(c > 1, log(c - 1), exp(c) / p)"
          + " + tanh(s)^p + sin(s * x) * acos(0.9 * cos(a)) + abs(x - p) * log10(p + b)";

  private static final Map<String, String> RATES =
      new TreeMap<>(
          Map.of(
              "a", "abs(x) * p - 0.3 * a^1.3",
              "b", "a - b^2 / p + 0.5 * c",
              "c", "min(b^2, 3) - c"));

  @TempDir static Path cache;

  /** A model with the parameter p, the input x, a store s, a lag and three implicit stores. */
  private static final class Rig {
    final Machine machine;
    final double[] p;
    final double[] s;
    final double[] x;

    Rig(Choice.Mode mode, Target target, double dp, double ds, double dx) {
      Program program = new Program();
      Map<String, Expr> names =
          new HashMap<>(
              Map.of("p", program.parameter(), "x", program.input(), "s", program.state()));
      Function<String, Expr> formula =
          text -> Formula.parse(text).into(program.graph(), names::get);
      RATES.keySet().forEach(name -> names.put(name, program.unknown()));
      RATES.forEach(
          (name, rate) -> {
            Expr row = program.state();
            Expr level = names.get(name);
            Expr residual = level.minus(row).minus(formula.apply(rate));
            program.equate(level, residual, row, false, new Program.Limits(1e-14, 0, 200));
            program.update(row, level);
          });
      program.update(
          names.get("x").isAbove(-0.5), names.get("s"), formula.apply("0.8 * s + 0.1 * a"));
      Program.Lag lag = program.lag();
      program.feed(lag, formula.apply(FLOW));
      program.output(lag.outflow(formula.apply(FLOW)));
      Choice choice = new Choice(mode, target, new Shelf(Optional.empty(), cache));
      machine = new Machine(new Kernel(program, Precision.DOUBLE, choice), LANES);
      p = machine.row(0);
      s = machine.row(1);
      Arrays.setAll(p, lane -> 1.13 + 0.1 * lane + dp);
      Arrays.fill(s, 0.7 + ds);
      x = new Random(1).doubles(STEPS * LANES, -1, 2).map(value -> value + dx).toArray();
      IntStream.range(0, LANES)
          .forEach(lane -> machine.lag(0).weigh(lane, new double[] {0.5, 0.3, 0.2}));
      machine.derive();
    }

    double[] run(int first, int steps) {
      double[] flows = new double[steps * LANES];
      machine
          .input(0)
          .eachLane(Arrays.copyOfRange(x, first * LANES, (first + steps) * LANES), LANES);
      machine.output(0).eachLane(flows);
      machine.run(steps, new Notices());
      return flows;
    }

    /** Returns each lane's derivatives of half its sum of squares: by p, by s, and by all of x. */
    double[][] gradient(int stride) {
      Cotangents cotangents = new Cotangents();
      BitSet first = BitSet.valueOf(new long[] {1});
      double[][] found = {cotangents.of(p), cotangents.of(s), new double[STEPS * LANES]};
      ReverseMachine reverse =
          new ReverseMachine(
              machine,
              new Reversal.Activity(first, first, new BitSet(), first, List.of(0)),
              cotangents);
      List<double[][]> saved = new ArrayList<>();
      for (int step = 0; step < STEPS; step += stride) {
        saved.add(reverse.save());
        run(step, stride);
      }
      reverse.start();
      for (int step = STEPS - stride; step >= 0; step -= stride) {
        reverse.restore(Arrays.asList(saved.get(step / stride)).iterator());
        reverse.recordNext();
        reverse.seed(0).eachLane(run(step, stride));
        reverse.back();
        double[] block = new double[stride * LANES];
        reverse.addInputCotangent(0, block);
        System.arraycopy(block, 0, found[2], step * LANES, block.length);
      }
      reverse.settle();
      return found;
    }
  }

  private static Rig bytecode(double dp, double ds, double dx) {
    return new Rig(Choice.Mode.JVM, Target.PORTABLE, dp, ds, dx);
  }

  private static double ofLane(double[] series, int lane, DoubleUnaryOperator term) {
    return IntStream.range(0, series.length / LANES)
        .mapToDouble(step -> term.applyAsDouble(series[step * LANES + lane]))
        .sum();
  }

  @Test
  void agreesWithDifferencesByAParameterAStateAndAnInput() {
    double[][] exact = bytecode(0, 0, 0).gradient(8);
    for (int by = 0; by < exact.length; by++) {
      double[] step = new double[3];
      step[by] = 1e-7;
      double[] above = bytecode(step[0], step[1], step[2]).run(0, STEPS);
      double[] below = bytecode(-step[0], -step[1], -step[2]).run(0, STEPS);
      for (int lane = 0; lane < LANES; lane++) {
        double slope = (ofLane(above, lane, q -> q * q) - ofLane(below, lane, q -> q * q)) / 4e-7;
        assertThat(ofLane(exact[by], lane, own -> own))
            .isCloseTo(slope, within(1e-5 * Math.max(1, Math.abs(slope))));
      }
    }
  }

  @Test
  void generatedCHasTheBitsOfBytecodeHoweverTheStepsAreDivided() {
    assertThat(new Rig(Choice.Mode.NATIVE, Target.ofHost(), 0, 0, 0).gradient(12))
        .isDeepEqualTo(bytecode(0, 0, 0).gradient(1));
  }
}
