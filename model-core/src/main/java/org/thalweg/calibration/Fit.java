package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.calibration.search.Pareto;
import org.thalweg.model.SimulationException;

/** What a search found, and every evaluation on the way, numbered from 0. */
public final class Fit {
  private final SearchSpace space;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<String> terms;
  private final List<double[]> termValues = new ArrayList<>();
  private final boolean lean;
  private double[] objectives = new double[256];
  private int best;
  private int failures;
  private Posterior posterior;
  private Weighing.Outcome weighing;

  /** Starts a history, in which a descent through very many parameters keeps only two vectors. */
  Fit(SearchSpace space, List<String> terms, boolean descent) {
    this.space = space;
    this.terms = terms;
    this.lean = descent && space.names().size() > SearchSpace.FEW;
  }

  void add(double[] vector, double objective, double[] ofTerms) {
    int index = vectors.size();
    if (index == objectives.length) {
      objectives = Arrays.copyOf(objectives, 2 * index);
    }
    objectives[index] = objective;
    boolean better = objective < objectives[best];
    vectors.add(lean && !better && index > 0 ? null : vector);
    if (lean && better && best > 0) {
      vectors.set(best, null);
    }
    best = better ? index : best;
    failures += Double.isInfinite(objective) ? 1 : 0;
    if (!terms.isEmpty()) {
      termValues.add(ofTerms);
    }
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

  void setWeighing(Weighing.Outcome outcome) {
    weighing = outcome;
  }

  /** Returns the penalty's weight, if there was one. Its choice is not among the evaluations. */
  @Internal
  public Optional<Weighing.Outcome> weighing() {
    return Optional.ofNullable(weighing);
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

  /** Tells whether the vector of every evaluation was kept. */
  @Internal
  public boolean keptAll() {
    return !lean;
  }

  /**
   * Returns an evaluation's vector.
   *
   * @throws IllegalStateException if it is neither the first nor the best of a search with
   *     gradients through a model of over 200 parameters
   */
  public double[] parameters(int evaluation) {
    if (vectors.get(evaluation) == null) {
      throw new IllegalStateException(
          "only the first and the best vector of this search were kept");
    }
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

  /**
   * Returns an evaluation's value of each of several objectives, of which {@link #objective(int)}
   * is the mean. It is empty if there was only one.
   */
  public double[] objectives(int evaluation) {
    return terms.isEmpty() ? new double[0] : termValues.get(evaluation).clone();
  }

  /**
   * Returns the Pareto front of a search with several objectives: the evaluations that no other
   * beats in one without losing in another, from the best in the first objective to the worst.
   */
  public int[] front() {
    return Pareto.front(termValues);
  }

  /** Returns the sample, if the method was MCMC and its budget was enough to make one. */
  public Optional<Posterior> posterior() {
    return Optional.ofNullable(posterior);
  }
}
