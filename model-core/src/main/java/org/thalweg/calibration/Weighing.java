package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.model.Notices;
import org.thalweg.model.Penalty;
import org.thalweg.model.RunContext;

/**
 * Chooses a penalty's weight. Part of the observations is fitted with each weight in turn, from the
 * heaviest down and each from the result before, until the part that is held back fits worse.
 *
 * @param weights those to choose from; a single one is simply taken, and needs no objectives
 * @param fitted the objective without the observations that are held back
 */
@Internal
public record Weighing(
    Penalty penalty, List<Double> weights, Objective fitted, Objective heldBack) {
  public static final List<Double> USUAL_WEIGHTS = List.of(0.1, 0.01, 0.001, 0.0001);

  /** A weight that was tried, with the score of the observations that were held back. */
  public record Tried(double weight, double score, int evaluations) {}

  /** The weight that was chosen, and those that were tried. */
  public record Outcome(double weight, List<Tried> tried) {
    public int evaluations() {
      return tried.stream().mapToInt(Tried::evaluations).sum();
    }
  }

  /** Runs one of the searches. */
  interface Search {
    Fit run(Objective objective, int budget, Optional<double[]> lead);
  }

  public Weighing {
    weights = weights.stream().distinct().sorted(Comparator.reverseOrder()).toList();
  }

  /** Spends up to half of the budget on the choice, and the rest on all observations. */
  Fit search(Objective whole, int budget, Search search, Notices notices) {
    int share = weights.size() == 1 ? 0 : budget / (2 * weights.size());
    List<Tried> tried = new ArrayList<>();
    Optional<double[]> lead = Optional.empty();
    double chosen = weights.get(0);
    double lowest = Double.POSITIVE_INFINITY;
    for (double weight : share == 0 ? List.<Double>of() : weights) {
      Fit fit = search.run(new Penalised(fitted, penalty, weight), share, lead);
      double value;
      try (Evaluators judge = new Evaluators(heldBack, 1)) {
        value = judge.evaluate(new double[][] {fit.parameters()})[0];
      }
      tried.add(new Tried(weight, heldBack.score(value), fit.evaluations()));
      if (value >= lowest) {
        break;
      }
      lowest = value;
      chosen = weight;
      lead = Optional.of(fit.parameters());
    }
    Outcome outcome = new Outcome(chosen, tried);
    if (weights.size() > 1 && lead.isEmpty()) {
      notices.warn(
          "the penalty has the heaviest weight, since the budget is too small for a choice or the observations that are held back cannot be scored");
    }
    Fit fit =
        search.run(new Penalised(whole, penalty, chosen), budget - outcome.evaluations(), lead);
    fit.setWeighing(outcome);
    fit.restate(whole);
    return fit;
  }

  /** An objective with a multiple of a penalty added. */
  private record Penalised(Objective plain, Penalty penalty, double weight) implements Objective {
    @Override
    public String name() {
      return plain.name();
    }

    @Override
    public double score(double objective) {
      return plain.score(objective);
    }

    @Override
    public Evaluator newEvaluator() {
      Evaluator inner = plain.newEvaluator();
      return new Evaluator() {
        @Override
        public double[] evaluate(double[][] vectors) {
          double[] values = inner.evaluate(vectors);
          for (int i = 0; i < values.length; i++) {
            values[i] += weight * penalty.of(vectors[i], null);
          }
          return values;
        }

        @Override
        public int lanes() {
          return inner.lanes();
        }

        @Override
        public String lastFailure() {
          return inner.lastFailure();
        }

        @Override
        public void close() {
          inner.close();
        }
      };
    }

    @Override
    public Differentiator newDifferentiator(int[] wanted, RunContext context) {
      Differentiator inner = plain.newDifferentiator(wanted, context);
      return new Differentiator() {
        @Override
        public List<Optional<Gradient>> differentiate(double[][] vectors) {
          List<Optional<Gradient>> gradients = new ArrayList<>();
          for (Optional<Gradient> gradient : inner.differentiate(vectors)) {
            double[] vector = vectors[gradients.size()];
            gradients.add(gradient.map(own -> penalised(own, vector)));
          }
          return gradients;
        }

        @Override
        public int lanes() {
          return inner.lanes();
        }

        @Override
        public void expect(int gradients) {
          inner.expect(gradients);
        }

        @Override
        public String lastFailure() {
          return inner.lastFailure();
        }

        @Override
        public void close() {
          inner.close();
        }
      };
    }

    private Gradient penalised(Gradient gradient, double[] vector) {
      double[] sum = new double[vector.length];
      double value = gradient.value() + weight * penalty.of(vector, sum);
      for (int i = 0; i < sum.length; i++) {
        sum[i] = gradient.parameters()[i] + weight * sum[i];
      }
      return new Gradient(value, sum, gradient.stores(), gradient.cells());
    }
  }
}
