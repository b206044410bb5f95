package org.thalweg.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.calibration.descent.Descent;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.RunContext;

/** Objectives whose minimum is known. */
final class Landscapes {
  private Landscapes() {}

  /** Returns parameters x0, x1, ... that are free from -5 to 5 and start at 3. */
  static List<Parameter> parameters(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Parameter("x" + i, "1", "", 3, new Range(-5, 5), true))
        .toList();
  }

  static SearchSpace cube(int dimensions) {
    return SearchSpace.over(parameters(dimensions)).varyFree().build();
  }

  /** A bowl with coupled axes, lowest at (0, 0.5, 1, ...). */
  static double bowl(double[] x) {
    double sum = 0;
    double drift = 0;
    for (int i = 0; i < x.length; i++) {
      drift += x[i] - 0.5 * i;
      sum += (i + 1) * (x[i] - 0.5 * i) * (x[i] - 0.5 * i);
    }
    return sum + drift * drift;
  }

  static double bowl(double[] x, double[] gradient) {
    double drift = IntStream.range(0, x.length).mapToDouble(i -> x[i] - 0.5 * i).sum();
    Arrays.setAll(gradient, i -> 2 * (i + 1) * (x[i] - 0.5 * i) + 2 * drift);
    return bowl(x);
  }

  /** Returns the objective of a function that also gives its gradient. */
  static Objective withGradient(String name, Descent.Differentiable function) {
    Objective plain = Objective.of(name, x -> function.at(x, new double[x.length]));
    return new Objective() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Evaluator newEvaluator() {
        return plain.newEvaluator();
      }

      @Override
      public Differentiator newDifferentiator(int[] wanted, RunContext context) {
        return vectors ->
            Arrays.stream(vectors)
                .map(
                    x -> {
                      double[] slopes = new double[x.length];
                      double value = function.at(x, slopes);
                      return Optional.of(new Gradient(value, slopes, List.of(), List.of()));
                    })
                .toList();
      }
    };
  }

  /** Returns the mean of two objectives. */
  static Objective pair(ToDoubleFunction<double[]> one, ToDoubleFunction<double[]> other) {
    return new Objective() {
      @Override
      public String name() {
        return "one,other";
      }

      @Override
      public List<String> terms() {
        return List.of("one", "other");
      }

      @Override
      public Evaluator newEvaluator() {
        return new Evaluator() {
          @Override
          public double[] evaluate(double[][] vectors) {
            return Arrays.stream(evaluateWithTerms(vectors)).mapToDouble(row -> row[0]).toArray();
          }

          @Override
          public double[][] evaluateWithTerms(double[][] vectors) {
            return Arrays.stream(vectors)
                .map(x -> new double[] {one.applyAsDouble(x), other.applyAsDouble(x)})
                .map(both -> new double[] {(both[0] + both[1]) / 2, both[0], both[1]})
                .toArray(double[][]::new);
          }
        };
      }
    };
  }

  static RunContext threads(int count) {
    return new RunContext(count, new Notices());
  }

  static double[] history(Fit fit) {
    return IntStream.range(0, fit.evaluations()).mapToDouble(fit::objective).toArray();
  }
}
