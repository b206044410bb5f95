package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;

/**
 * Dynamically dimensioned search: Tolson and Shoemaker (2007), Water Resour. Res. 43, W01413.
 *
 * <p>With batches of one this is the published method. In a larger batch several candidates may
 * improve on their common parent, and only the best can take its place. So that the others are not
 * wasted, their moves are tried again from the new best point in the next batch. So is the sum of
 * the last few improvements, which follows valleys that lie across the axes.
 */
public final class Dds extends Method {
  public static final double USUAL_STEP = 0.2;

  /** Rounds of feedback below which larger batches cost more evaluations than they save time. */
  private static final int ROUNDS = 120;

  /** How many improvements back a repeated advance may start. */
  private static final int TRAIL = 12;

  private final double step;

  public Dds(double step) {
    if (!(step > 0 && step <= 1)) {
      throw new IllegalArgumentException("the step of DDS must be above 0 and at most 1");
    }
    this.step = step;
  }

  @Override
  public String name() {
    return "dds";
  }

  @Override
  public String options() {
    return "step " + step;
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int budget = trials.settings().budget();
    int batch = trials.settings().batchOr(Math.max(2, budget / ROUNDS));
    Candidate best = trials.start();
    List<double[]> trail = new ArrayList<>(List.of(best.point()));
    List<double[]> candidates = new ArrayList<>();
    while (trials.done() < budget) {
      while (candidates.size() < batch) {
        double spent = StrictMath.log(trials.done() + candidates.size());
        double chance = 1 - spent / StrictMath.log(Math.max(2, budget - 1));
        candidates.add(trials.pushed(best.point(), perturb(best.point(), chance, random)));
      }
      Candidate parent = best;
      List<Candidate> results = trials.evaluate(candidates);
      results.sort(Candidate.BEST_FIRST);
      if (results.get(0).value() <= parent.value()) {
        best = results.get(0);
      }
      candidates = new ArrayList<>();
      if (batch > 1 && best.value() < parent.value()) {
        double[] earlier = trail.get(Math.max(0, trail.size() - 2 - random.nextInt(TRAIL)));
        candidates.add(repeatMove(earlier, best.point(), best.point()));
        trail.add(best.point());
      }
      for (Candidate other : results.subList(1, results.size())) {
        if (other.succeeded() && other.value() < parent.value()) {
          candidates.add(repeatMove(parent.point(), other.point(), best.point()));
        }
      }
    }
  }

  private double[] perturb(double[] parent, double chance, RandomGenerator random) {
    double[] point = parent.clone();
    boolean moved = false;
    for (int axis = 0; axis < point.length; axis++) {
      if (random.nextDouble() < chance) {
        point[axis] = reflect(point[axis] + step * random.nextGaussian());
        moved = true;
      }
    }
    if (!moved) {
      int axis = random.nextInt(point.length);
      point[axis] = reflect(point[axis] + step * random.nextGaussian());
    }
    return point;
  }

  private static double[] repeatMove(double[] from, double[] to, double[] origin) {
    double[] point = new double[origin.length];
    Arrays.setAll(point, axis -> reflect(origin[axis] + (to[axis] - from[axis])));
    return point;
  }

  /** Reflects at a violated bound, or stops there if that would overshoot the other one. */
  public static double reflect(double coordinate) {
    return coordinate < -1 ? 0 : coordinate > 2 ? 1 : Trials.fold(coordinate);
  }
}
