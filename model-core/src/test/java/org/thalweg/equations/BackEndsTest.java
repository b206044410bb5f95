package org.thalweg.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.thalweg.equations.c.Shelf;
import org.thalweg.equations.c.Target;
import org.thalweg.equations.machine.Choice;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;

/** Compiled equations against the plain evaluation of the same formulas, and against each other. */
class BackEndsTest {
  private static final List<String> FORMULAS =
      List.of(
          "x + y * (x - y) / 3",
          "sqrt(x)",
          "abs(-x)",
          "exp(x)",
          "log(x)",
          "log10(x)",
          "sin(x)",
          "cos(x)",
          "acos(x)",
          "tanh(x)",
          "x^y",
          "x^p",
          "p^x",
          "x^2",
          "x^-3",
          "x^3.5",
          "x^0.25",
          "x^(2/3)",
          "x^0.3",
          "min(log(x), sqrt(y))",
          "max(x, log(y))",
          "(log(x) < y) + (x >= y) + (x == y) + (x != p)",
          "if(sqrt(x) > 1, exp(y), log(y))",
          "if(x, y, p)");

  private static final double[] EDGES = {0, 1, -1, 2, -2, 0.5, 3, 4.5, 0x1p-100, 30, -30};
  private static final int LANES = 37;
  private static final int STEPS = 60;

  @TempDir static Path cache;

  private static Choice choice(Choice.Mode mode, Target target) {
    return new Choice(mode, target, new Shelf(Optional.empty(), cache));
  }

  private static double[] sample(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = new double[count];
    Arrays.setAll(
        values,
        i ->
            random.nextInt(3) == 0
                ? EDGES[random.nextInt(EDGES.length)]
                : (float) (random.nextGaussian() * 3));
    return values;
  }

  /** Returns each formula's series, then those of a lag, of a store and of two that are coupled. */
  private static double[][] run(Precision precision, Choice choice, int stride) {
    Program program = new Program();
    Map<String, Expr> names = new HashMap<>();
    List.of("x", "y").forEach(name -> names.put(name, program.input()));
    names.put("p", program.parameter());
    Function<String, Expr> formula = text -> Formula.parse(text).into(program.graph(), names::get);
    FORMULAS.forEach(text -> program.output(formula.apply(text)));
    Program.Lag lag = program.lag();
    program.feed(lag, names.get("x"));
    program.output(lag.outflow(names.get("x")));
    Map<String, String> rates =
        new TreeMap<>(
            Map.of(
                "a",
                "abs(x) - if(a > 4, 9, 0.1) * a^1.3",
                "b",
                "abs(y) - b^2 + 0.5 * c",
                "c",
                "min(b^2, 3) - c"));
    rates.keySet().forEach(name -> names.put(name, program.unknown()));
    rates.forEach(
        (name, rate) -> {
          Expr row = program.state();
          Expr level = names.get(name);
          Expr solved =
              program.equate(
                  level,
                  level.minus(row).minus(formula.apply(rate)),
                  row,
                  false,
                  new Program.Limits(1e-10, 0, 200));
          program.update(row, level);
          program.output(solved.select(level, Double.NaN));
        });

    Kernel kernel = new Kernel(program, precision, choice);
    Machine machine = new Machine(kernel, LANES);
    machine.bind(program.rowOf(names.get("p")), sample(LANES, 3));
    for (int lane = 0; lane < LANES; lane++) {
      machine.lag(0).weigh(lane, sample(1 + lane % 5, lane));
    }
    machine.derive();
    double[][] series = new double[program.outputs().size()][STEPS * LANES];
    double[][] block = new double[series.length][stride * LANES];
    for (int step = 0; step < STEPS; step += stride) {
      for (int k = 0; k < 2; k++) {
        double[] all = sample(STEPS * LANES, k + 1);
        machine.input(k).eachLane(Arrays.copyOfRange(all, step * LANES, all.length), LANES);
      }
      for (int k = 0; k < block.length; k++) {
        machine.output(k).eachLane(block[k]);
      }
      machine.run(stride, new Notices());
      for (int k = 0; k < block.length; k++) {
        System.arraycopy(block[k], 0, series[k], step * LANES, block[k].length);
      }
    }
    assertThat(kernel.isNative()).isEqualTo(choice.mode() == Choice.Mode.NATIVE);
    return series;
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void bytecodeAgreesWithThePlainEvaluation(Precision precision) {
    double[][] series = run(precision, choice(Choice.Mode.JVM, Target.PORTABLE), STEPS);
    double[] lanes = sample(LANES, 3);
    double[] p =
        IntStream.range(0, STEPS * LANES)
            .mapToDouble(i -> precision.round(lanes[i % LANES]))
            .toArray();
    Map<String, double[]> values =
        Map.of("x", sample(p.length, 1), "y", sample(p.length, 2), "p", p);
    for (int k = 0; k < FORMULAS.size(); k++) {
      double[] expected = Formula.parse(FORMULAS.get(k)).evaluate(values::get);
      for (int i = 0; i < p.length; i++) {
        double exact = expected[i];
        String what =
            "%s at x = %s, y = %s, p = %s"
                .formatted(FORMULAS.get(k), values.get("x")[i], values.get("y")[i], p[i]);
        if (!Double.isFinite(exact)) {
          assertEquals(exact, series[k][i], what);
        } else if (Math.abs(exact) < 1e30) {
          assertEquals(
              exact, series[k][i], 200 * precision.epsilon() * Math.max(1, Math.abs(exact)), what);
        }
      }
    }
    for (int k = FORMULAS.size(); k < series.length; k++) {
      assertThat(Arrays.stream(series[k]).filter(Double::isNaN).count()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void everyTargetOfThisProcessorHasTheBitsOfBytecodeHoweverTheStepsAreDivided(
      Precision precision) {
    double[][] expected = run(precision, choice(Choice.Mode.JVM, Target.PORTABLE), 1);
    for (Target target : Target.values()) {
      if (target.compareTo(Target.ofHost()) >= 0) {
        double[][] found = run(precision, choice(Choice.Mode.NATIVE, target), 20);
        for (int k = 0; k < expected.length; k++) {
          assertArrayEquals(expected[k], found[k], target + ", output " + k);
        }
      }
    }
  }

  @Test
  void derivativesAgreeWithDifferences() {
    for (String text : FORMULAS) {
      Graph graph = new Graph();
      Expr x = graph.leaf(Expr.Pace.STEP);
      Expr function =
          Formula.parse(text)
              .into(
                  graph,
                  name ->
                      name.equals("x") ? x : name.equals("y") ? x.times(1.7) : graph.constant(1.3));
      double[] values =
          new Evaluator(List.of(function)).evaluate(new double[] {0.6 - 1e-6, 0.6 + 1e-6})[0];
      double slope =
          new Evaluator(List.of(new Derivative(x).of(function))).evaluate(new double[] {0.6})[0][0];
      assertEquals((values[1] - values[0]) / 2e-6, slope, 1e-7, text);
    }
  }
}
