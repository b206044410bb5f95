package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;

/**
 * Simulated annealing (Aarts and Korst 1989) with Metropolis chains that share a temperature.
 *
 * <p>A trial redraws one coordinate within a window that narrows as the budget is spent. The
 * temperature falls geometrically with the budget, so the search is cold when that ends. At each
 * change of temperature the worse half of the chains restart from the better half.
 */
public final class Annealing extends Method {
  private static final int STAGES = 100;
  private static final double TOTAL_COOLING = 1e-6;
  private static final double NARROWEST_WINDOW = 0.01;
  private static final int TRIALS_PER_CHAIN = 400;

  private final double relativeTemperature;

  public Annealing(double relativeTemperature) {
    if (!(relativeTemperature >= 0 && Double.isFinite(relativeTemperature))) {
      throw new IllegalArgumentException("the temperature must be above 0, or 0 to estimate it");
    }
    this.relativeTemperature = relativeTemperature;
  }

  @Override
  public String name() {
    return "annealing";
  }

  @Override
  public String options() {
    return "temperature " + relativeTemperature;
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int budget = trials.settings().budget();
    int count = trials.settings().batchOr(Math.max(2, budget / TRIALS_PER_CHAIN));
    Candidate start = trials.start();
    List<Candidate> chains = new ArrayList<>(Collections.nCopies(count, start));
    double first =
        relativeTemperature > 0 && start.succeeded()
            ? relativeTemperature * Math.abs(start.value())
            : typicalChange(start, trials, random);
    for (int stage = 0; stage < STAGES; stage++) {
      double temperature = first * StrictMath.pow(TOTAL_COOLING, stage / (STAGES - 1.0));
      while (trials.spent() < (stage + 1.0) / STAGES) {
        List<Candidate> proposals = propose(chains, trials, random);
        for (int chain = 0; chain < count; chain++) {
          if (accepts(chains.get(chain), proposals.get(chain), temperature, random)) {
            chains.set(chain, proposals.get(chain));
          }
        }
      }
      chains.sort(Candidate.BEST_FIRST);
      for (int chain = 0; chain < count / 2; chain++) {
        chains.set(count - 1 - chain, chains.get(chain));
      }
    }
  }

  /**
   * The Metropolis rule. A chain that stands on a failed trial takes any move within the orders.
   */
  static boolean accepts(
      Candidate current, Candidate next, double temperature, RandomGenerator random) {
    double tolerated = -temperature * StrictMath.log(1 - random.nextDouble());
    if (!current.succeeded()) {
      return next.succeeded() || Double.isInfinite(next.value());
    }
    return next.succeeded() && next.value() - current.value() <= tolerated;
  }

  /** Returns the median change that a move from the start makes, or 1 if none can be seen. */
  private static double typicalChange(Candidate start, Trials trials, RandomGenerator random) {
    int count = Math.max(1, Math.min(4 * trials.dimensions(), trials.settings().budget() / 20));
    double[] changes =
        propose(Collections.nCopies(count, start), trials, random).stream()
            .filter(trial -> start.succeeded() && trial.succeeded())
            .mapToDouble(trial -> Math.abs(trial.value() - start.value()))
            .filter(change -> change > 0)
            .sorted()
            .toArray();
    return changes.length == 0 ? 1 : changes[changes.length / 2];
  }

  private static List<Candidate> propose(
      List<Candidate> chains, Trials trials, RandomGenerator random) {
    double left = 1 - trials.spent();
    double window = Math.max(NARROWEST_WINDOW, left * left);
    List<double[]> points = new ArrayList<>();
    for (Candidate chain : chains) {
      double[] point = chain.point().clone();
      int axis = random.nextInt(point.length);
      double lower = Math.max(0, point[axis] - window);
      double upper = Math.min(1, point[axis] + window);
      point[axis] = lower + (upper - lower) * random.nextDouble();
      points.add(trials.pushed(chain.point(), point));
    }
    return trials.evaluate(points);
  }
}
