package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.model.SimulationException;

/** What a search found, and every evaluation on the way, numbered from 0. */
public final class Fit {
  private final SearchSpace space;
  private final List<double[]> vectors = new ArrayList<>();
  private double[] objectives = new double[256];
  private int best;
  private int failures;
  private Posterior posterior;

  Fit(SearchSpace space) {
    this.space = space;
  }

  void add(double[] vector, double objective) {
    int index = vectors.size();
    if (index == objectives.length) {
      objectives = Arrays.copyOf(objectives, 2 * index);
    }
    vectors.add(vector);
    objectives[index] = objective;
    best = objective < objectives[best] ? index : best;
    failures += Double.isInfinite(objective) ? 1 : 0;
  }

  /** Evaluates the start and the best vector again, with an objective that is more exact. */
  @Internal
  public void restate(Objective exact) {
    try (Objective.Evaluator evaluator = exact.newEvaluator()) {
      double[] values = evaluator.evaluate(new double[][] {parameters(0), parameters(best)});
      if (!Double.isFinite(values[1])) {
        throw new SimulationException(
            "in double precision the best parameters fail: " + evaluator.lastFailure());
      }
      objectives[0] = Double.isFinite(values[0] + objectives[0]) ? values[0] : objectives[0];
      objectives[best] = values[1];
    }
  }

  void setPosterior(Posterior posterior) {
    this.posterior = posterior;
  }

  public SearchSpace space() {
    return space;
  }

  /** Returns the number of evaluations, failed ones included. */
  public int evaluations() {
    return vectors.size();
  }

  /** Returns the number of trials that could not be run or scored. */
  public int failures() {
    return failures;
  }

  /** Returns the number of the first evaluation that reached the lowest objective. */
  public int best() {
    return best;
  }

  /** Returns the best parameter vector, fixed parameters included. */
  public double[] parameters() {
    return parameters(best);
  }

  public double[] parameters(int evaluation) {
    return vectors.get(evaluation).clone();
  }

  /** Returns the lowest objective. */
  public double objective() {
    return objective(best);
  }

  /** Returns an evaluation's objective, which is positive infinity if the trial failed. */
  public double objective(int evaluation) {
    return objectives[Objects.checkIndex(evaluation, vectors.size())];
  }

  /** Returns the sample, if the method was MCMC and its budget was enough to make one. */
  public Optional<Posterior> posterior() {
    return Optional.ofNullable(posterior);
  }
}
