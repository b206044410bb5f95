package org.thalweg.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;

/** Takes the gradient of a sum of squares of all discharge, and holds it against differences. */
public final class Slopes {
  private Slopes() {}

  public static int[] all(Setup setup) {
    return IntStream.range(0, setup.parameters().size()).toArray();
  }

  /** Returns the configured values, each moved a little within its range, off any kink. */
  public static double[] nudged(Setup setup, int[] moved, long seed) {
    Random random = new Random(seed);
    double[] values = Parameter.values(setup.parameters());
    for (int at : moved) {
      Parameter own = setup.parameters().get(at);
      double step = (0.01 + 0.04 * random.nextDouble()) * size(own, values[at]);
      Range range = own.searched().map(Parameter.Search::range).orElse(own.range());
      values[at] +=
          range.contains(values[at] + 2 * step)
              ? step
              : range.contains(values[at] - 2 * step) ? -step : 0;
    }
    return values;
  }

  private static double size(Parameter own, double value) {
    double width = own.range().upper() - own.range().lower();
    return Math.min(value == 0 ? 1 : Math.abs(value), width);
  }

  /** Returns the derivatives of each member, from one call. */
  public static List<Adjoint.Derivatives> of(Adjoint adjoint, double[]... members) {
    List<Adjoint.Derivatives> all = new ArrayList<>();
    adjoint.run(
        members,
        new Adjoint.Listener() {
          @Override
          public double[][] cotangent(int member, Results results) {
            double[][] cotangent = new double[results.layout().columns().size()][];
            for (int column : discharge(results)) {
              cotangent[column] = results.series(column).clone();
            }
            return cotangent;
          }

          @Override
          public void finished(int member, Adjoint.Derivatives derivatives) {
            all.add(derivatives);
          }

          @Override
          public void failed(int member, String reason) {
            throw new AssertionError(reason);
          }
        });
    return all;
  }

  private static int[] discharge(Results results) {
    List<Column> columns = results.layout().columns();
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).kind() == Column.Kind.DISCHARGE)
        .toArray();
  }

  /** Returns half the sum of squares of a whole run's discharge. */
  public static double score(Model model) {
    Results results = new Results(model.setup().results());
    try (model) {
      model.advance(model.setup().clock().steps(), results);
    }
    return Arrays.stream(discharge(results))
        .mapToObj(results::series)
        .flatMapToDouble(Arrays::stream)
        .map(flow -> flow * flow / 2)
        .sum();
  }

  /**
   * Checks an exact gradient to 1e-5 of its norm. Each entry is weighed by its parameter's size, so
   * that the units hide none. Differences have two steps: a short one drowns in the tolerance of
   * some roots, and a long one may pass a kink.
   */
  public static Adjoint.Derivatives check(Setup setup, int[] wanted, double[] values) {
    Adjoint.Derivatives exact;
    try (Adjoint adjoint = setup.newAdjoint(wanted, RunContext.serial())) {
      assertThat(adjoint.caveats()).isEmpty();
      exact = of(adjoint, values).get(0);
    }
    double[] slopes = exact.parameters();
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, at -> size(setup.parameters().get(at), values[at]));
    double norm =
        Math.sqrt(
            Arrays.stream(wanted).mapToDouble(at -> Math.pow(slopes[at] * sizes[at], 2)).sum());
    assertThat(norm).isPositive();
    List<String> wrong = new ArrayList<>();
    for (int at : wanted) {
      double near = difference(setup, values, at, 1e-6 * sizes[at]);
      double allowed = 1e-5 * norm / sizes[at];
      if (!(Math.abs(slopes[at] - near) <= allowed)
          && !(Math.abs(slopes[at] - difference(setup, values, at, 1e-4 * sizes[at])) <= allowed)) {
        wrong.add("%s: %s, not %s".formatted(setup.parameters().get(at).name(), slopes[at], near));
      }
    }
    assertThat(wrong).as("norm " + norm).isEmpty();
    return exact;
  }

  private static double difference(Setup setup, double[] values, int at, double step) {
    double[] above = values.clone();
    double[] below = values.clone();
    above[at] += step;
    below[at] -= step;
    return step == 0
        ? 0
        : (score(setup.newModel(above, RunContext.serial()))
                - score(setup.newModel(below, RunContext.serial())))
            / (above[at] - below[at]);
  }

  /** Checks an exact gradient along a random direction, which takes two runs however long it is. */
  public static void checkAlong(Setup setup, int[] wanted, double[] values, long seed) {
    double[] slopes;
    try (Adjoint adjoint = setup.newAdjoint(wanted, RunContext.serial())) {
      assertThat(adjoint.caveats()).isEmpty();
      slopes = of(adjoint, values).get(0).parameters();
    }
    Random random = new Random(seed);
    double[] above = values.clone();
    double[] below = values.clone();
    double rise = 0;
    double norm = 0;
    for (int at : wanted) {
      double step = 1e-7 * random.nextDouble(-1, 1) * size(setup.parameters().get(at), values[at]);
      above[at] += step;
      below[at] -= step;
      rise += slopes[at] * (above[at] - below[at]);
      norm = Math.hypot(norm, slopes[at] * (above[at] - below[at]));
    }
    assertThat(norm).isPositive();
    assertThat(
            score(setup.newModel(above, RunContext.serial()))
                - score(setup.newModel(below, RunContext.serial())))
        .isCloseTo(rise, within(1e-5 * norm));
  }

  /** Returns the score's derivative by a store's initial value in one cell, from differences. */
  public static double byStore(Setup setup, double[] values, String store, int cell) {
    DoubleUnaryOperator score =
        change -> {
          Model model = setup.newModel(values, RunContext.serial());
          double[] depths = model.variable(store).values();
          depths[cell] += change;
          model.set(model.variable(store), depths);
          return score(model);
        };
    return (score.applyAsDouble(1e-4) - score.applyAsDouble(-1e-4)) / 2e-4;
  }
}
