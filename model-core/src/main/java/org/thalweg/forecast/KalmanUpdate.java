package org.thalweg.forecast;

import java.util.Arrays;
import java.util.List;
import org.thalweg.analysis.Sample;

/**
 * The ensemble square-root filter, which takes observations one at a time and perturbs none.
 *
 * <p>The water in lags and rivers is part of the state. So a value is corrected by how it varies
 * with what the gauge sees now: water that is about to arrive by much, and rain that has just
 * fallen on far slopes hardly at all.
 *
 * <p>Source: Whitaker and Hamill (2002), Mon. Weather Rev. 130, 1913-1924.
 */
final class KalmanUpdate {
  /** Each member's weight in a gain, and what its gain is multiplied by. */
  private final double[] weights;

  private final double[] innovations;
  private final double[] gains;

  KalmanUpdate(int members, int values) {
    weights = new double[members];
    innovations = new double[members];
    gains = new double[values];
  }

  void apply(List<Evidence> all, double[][] water) {
    for (int i = 0; i < all.size(); i++) {
      Evidence one = all.get(i);
      if (!weigh(one)) {
        continue;
      }
      for (Influence.Run run : one.influence().runs()) {
        correct(water, run);
      }
      for (double[] state : one.output()) {
        correct(state);
      }
      for (Evidence later : all.subList(i + 1, all.size())) {
        if (later.nodes().isEmpty() || later.nodes().intersects(one.nodes())) {
          correct(later.predicted());
        }
      }
    }
  }

  /** Works out the weights and innovations, and tells whether the members differ at all. */
  private boolean weigh(Evidence one) {
    double[] predicted = one.predicted();
    double mean = Sample.mean(predicted);
    double spread = Sample.variance(predicted);
    double total = spread + one.variance();
    double damping = 1 / (1 + Math.sqrt(one.variance() / total));
    for (int member = 0; member < weights.length; member++) {
      double anomaly = predicted[member] - mean;
      weights[member] = anomaly / ((weights.length - 1) * total);
      innovations[member] = one.value() - mean - damping * anomaly;
    }
    return spread > 0 && one.variance() > 0;
  }

  private void correct(double[] members) {
    double gain = 0;
    for (int member = 1; member < members.length; member++) {
      gain += (members[member] - members[0]) * weights[member];
    }
    for (int member = 0; member < members.length; member++) {
      members[member] += gain * innovations[member];
    }
  }

  /** Differences from the first member give a gain of exactly 0 to what all members share. */
  private void correct(double[][] water, Influence.Run run) {
    int from = run.from();
    int to = run.to();
    Arrays.fill(gains, from, to, 0);
    for (int member = 1; member < water.length; member++) {
      double[] own = water[member];
      for (int i = from; i < to; i++) {
        gains[i] += (own[i] - water[0][i]) * weights[member];
      }
    }
    for (int member = 0; member < water.length; member++) {
      double[] own = water[member];
      double innovation = run.share() * innovations[member];
      for (int i = from; i < to; i++) {
        double moved = own[i] + gains[i] * innovation;
        own[i] = run.inTransit() && moved < 0 && own[i] >= 0 ? 0 : moved;
      }
    }
  }
}
