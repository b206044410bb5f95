package org.thalweg.analysis.sample;

import java.util.Arrays;
import java.util.List;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Scorer;

/** A weighted mean of simulations. The weights are not negative, and add up to 1. */
public record Combination(double[] weights) {
  private static final int SEATS = 20;

  public static Combination even(int count) {
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return new Combination(weights);
  }

  /**
   * Fills twenty equal seats in turn, each with the simulation that gives the best mean so far,
   * after Caruana et al. (2004), Proc. ICML 21. Least squares would flatten the floods.
   */
  public static Combination fit(List<double[]> flows, GaugedPeriod period, Metric metric) {
    Scorer scorer = new Scorer(period.observed(), period.rows());
    double[] sum = new double[period.observed().length];
    double[] mean = new double[sum.length];
    int[] seats = new int[flows.size()];
    for (int seat = 1; seat <= SEATS; seat++) {
      int chosen = 0;
      double highest = Double.NEGATIVE_INFINITY;
      for (int candidate = 0; candidate < seats.length; candidate++) {
        double[] own = flows.get(candidate);
        for (int row = 0; row < mean.length; row++) {
          mean[row] = (sum[row] + own[row]) / seat;
        }
        double score = scorer.compare(mean).score(metric);
        if (score > highest) {
          chosen = candidate;
          highest = score;
        }
      }
      seats[chosen]++;
      double[] added = flows.get(chosen);
      Arrays.setAll(sum, row -> sum[row] + added[row]);
    }
    return new Combination(Arrays.stream(seats).mapToDouble(own -> own / (double) SEATS).toArray());
  }

  public double[] of(List<double[]> flows) {
    double[] mean = new double[flows.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      double[] own = flows.get(i);
      for (int row = 0; weights[i] > 0 && row < mean.length; row++) {
        mean[row] += weights[i] * own[row];
      }
    }
    return mean;
  }
}
