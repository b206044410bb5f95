package org.thalweg.flex.process;

import java.util.Arrays;
import java.util.List;

/** A weighted sum of fluxes, always taken in the same order. */
public final class Blend {
  /** A flux on every lane, and its weight. */
  public record Term(double[] flux, double weight) {}

  private final double[][] fluxes;
  private final double[] weights;

  public Blend(List<Term> terms) {
    this.fluxes = terms.stream().map(Term::flux).toArray(double[][]::new);
    this.weights = terms.stream().mapToDouble(Term::weight).toArray();
  }

  /** Overwrites an array with the sum. */
  public void into(double[] sum) {
    if (sum.length == 1) {
      sum[0] = addToOne(0, 1);
    } else {
      Arrays.fill(sum, 0);
      addTo(sum, 1);
    }
  }

  /** Adds a multiple of the sum to an array. */
  public void addTo(double[] sum, double factor) {
    if (sum.length == 1) {
      sum[0] = addToOne(sum[0], factor);
      return;
    }
    for (int term = 0; term < fluxes.length; term++) {
      add(fluxes[term], factor * weights[term], sum);
    }
  }

  private double addToOne(double start, double factor) {
    double sum = start;
    for (int term = 0; term < fluxes.length; term++) {
      sum += factor * weights[term] * fluxes[term][0];
    }
    return sum;
  }

  private static void add(double[] flux, double weight, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * flux[i];
    }
  }
}
