package org.thalweg.analysis.sample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.analysis.Sample;

/** A weighted mean of simulations. The weights are not negative, and add up to 1. */
public record Combination(double[] weights) {
  private static final int MOST_MOVES = 10_000;

  public static Combination even(int count) {
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return new Combination(weights);
  }

  /** Returns the weights with the least squared error on the rows that have observations. */
  public static Combination fit(List<double[]> flows, double[] observed) {
    double[][] products = errorProducts(flows, observed);
    double[] weights = even(flows.size()).weights;
    for (int move = 0; move < MOST_MOVES; move++) {
      int from = -1;
      int to = 0;
      double[] slopes = new double[weights.length];
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = Sample.dot(products[i], weights);
        from = weights[i] > 0 && (from < 0 || slopes[i] > slopes[from]) ? i : from;
        to = slopes[i] < slopes[to] ? i : to;
      }
      double bend = products[from][from] - 2 * products[from][to] + products[to][to];
      double shift = Math.min(weights[from], (slopes[from] - slopes[to]) / bend);
      if (!(shift > 1e-12)) {
        break;
      }
      weights[from] -= shift;
      weights[to] += shift;
    }
    return new Combination(weights);
  }

  private static double[][] errorProducts(List<double[]> flows, double[] observed) {
    int[] rows =
        IntStream.range(0, observed.length)
            .filter(row -> flows.stream().noneMatch(own -> Double.isNaN(own[row] + observed[row])))
            .toArray();
    List<double[]> errors =
        flows.stream()
            .map(own -> Arrays.stream(rows).mapToDouble(row -> own[row] - observed[row]).toArray())
            .toList();
    return errors.stream()
        .map(one -> errors.stream().mapToDouble(other -> Sample.dot(one, other)).toArray())
        .toArray(double[][]::new);
  }

  public double[] of(List<double[]> flows) {
    double[] mean = new double[flows.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      double[] own = flows.get(i);
      for (int row = 0; row < mean.length; row++) {
        mean[row] += weights[i] * own[row];
      }
    }
    return mean;
  }
}
