package org.thalweg.calibration.search;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Settings;

/**
 * Active CMA-ES (Hansen and Ostermeier 2001), restarted with twice the population whenever it
 * converges (Auger and Hansen 2005). It searches all of space, folded into the cube.
 */
public final class CmaEs extends Method {
  private static final double FIRST_SPREAD = 0.25;
  private static final int EVALUATIONS_PER_MEMBER_AND_DIMENSION = 60;

  @Override
  public String name() {
    return "cmaes";
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int n = trials.dimensions();
    Settings settings = trials.settings();
    int population =
        settings.batchOr(settings.budget() / (EVALUATIONS_PER_MEMBER_AND_DIMENSION * n));
    population = Math.max(population, 4 + (int) (3 * StrictMath.log(n)));
    double[] mean = trials.start().point();
    while (trials.done() < settings.budget()) {
      RandomGenerator own = new Well19937c(random.nextLong());
      Strategy strategy = new Strategy(mean, FIRST_SPREAD, population);
      List<Candidate> generation;
      do {
        generation =
            trials.evaluate(
                Arrays.stream(strategy.sample(own))
                    .map(point -> Arrays.stream(point).map(Trials::fold).toArray())
                    .toList());
      } while (strategy.learn(generation.stream().mapToDouble(Candidate::value).toArray()));
      mean = trials.draw(random);
      population = Math.min(2 * population, Settings.LARGEST_BATCH);
    }
  }
}
