package org.thalweg.model;

import java.util.Arrays;
import org.thalweg.Internal;

/**
 * The observations of one series of results.
 *
 * @param values one for each row, NaN where there is none. One that stands for several rows, such
 *     as a monthly mean, is in the first of them
 * @param spans how many rows each value stands for; empty if each stands for its own
 */
@Internal
public record Observed(double[] values, int[] spans) {
  /** Returns observations of single rows. */
  public static Observed of(double[] values) {
    return new Observed(values, new int[0]);
  }

  /** Returns these in other units. */
  public Observed dividedBy(double divisor) {
    return new Observed(Arrays.stream(values).map(value -> value / divisor).toArray(), spans);
  }

  /** Returns what each value is to be compared with: a simulated row, or the mean of several. */
  public double[] counterpart(double[] simulated) {
    if (spans.length == 0) {
      return simulated;
    }
    double[] means = simulated.clone();
    for (int row = 0; row < spans.length; row++) {
      if (spans[row] > 1) {
        double sum = 0;
        for (int i = row; i < row + spans[row]; i++) {
          sum += simulated[i];
        }
        means[row] = sum / spans[row];
      }
    }
    return means;
  }
}
