package org.thalweg.calibration;

import java.util.Arrays;
import org.thalweg.calibration.search.Trials;

/** Evaluates batches on several threads. A failed trial's objective is positive infinity. */
final class Evaluators implements AutoCloseable {
  private final Crew<Objective.Evaluator> crew;

  Evaluators(Objective objective, int threads) {
    this.crew = new Crew<>(threads, objective::newEvaluator, Objective.Evaluator::lanes);
  }

  double[] evaluate(double[][] vectors) {
    return Arrays.stream(rows(vectors)).mapToDouble(row -> row[0]).toArray();
  }

  /** Returns each vector's objective, followed by that of each of its terms. */
  double[][] rows(double[][] vectors) {
    double[][] rows = crew.map(vectors, Objective.Evaluator::evaluateWithTerms);
    Arrays.stream(rows).forEach(Evaluators::markFailure);
    return rows;
  }

  static void markFailure(double[] row) {
    if (!Arrays.stream(row).allMatch(value -> Math.abs(value) < Trials.DISORDERED)) {
      Arrays.fill(row, Double.POSITIVE_INFINITY);
    }
  }

  /** Runs a vector that fails again, and returns the reason. */
  String failure(double[] vector) {
    rows(new double[][] {vector});
    return crew.first().lastFailure();
  }

  @Override
  public void close() {
    crew.dismiss(Objective.Evaluator::close);
  }
}
