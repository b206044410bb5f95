package org.thalweg.calibration;

import org.thalweg.Internal;

/**
 * What decides the course of a search. The number of threads does not.
 *
 * @param budget the most evaluations of the objective, with its gradient or without
 * @param batch how many candidates are proposed at once, or 0 to let the method choose from the
 *     budget: DDS's candidates, the chains of annealing and MCMC, SCE's complexes unless those are
 *     set, CMA-ES's first population, the starts of L-BFGS and Adam, and the children in a search
 *     for the Pareto front. No more threads than this can work
 */
public record Settings(Method method, int budget, long seed, int batch) {
  public static final int MOST_EVALUATIONS = 10_000_000;
  public static final int LARGEST_BATCH = 4096;

  public Settings {
    if (budget < 1 || budget > MOST_EVALUATIONS) {
      throw new IllegalArgumentException(
          "the budget must be from 1 to " + MOST_EVALUATIONS + " evaluations, not " + budget);
    }
    if (batch < 0 || batch > LARGEST_BATCH) {
      throw new IllegalArgumentException(
          "a batch must have from 1 to " + LARGEST_BATCH + " candidates, not " + batch);
    }
  }

  /** Makes settings that leave the size of a batch to the method. */
  public Settings(Method method, int budget, long seed) {
    this(method, budget, seed, 0);
  }

  /** Returns the batch that was set, or else the largest power of two up to a wish and to 64. */
  @Internal
  public int batchOr(int wish) {
    return batch > 0 ? batch : Integer.highestOneBit(Math.max(1, Math.min(64, wish)));
  }
}
