package org.thalweg.forecast;

import java.util.Arrays;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.analysis.Sample;

/** The numbers by which files and charts sum up the members of one forecast. */
@Internal
public final class Spread {
  public static final List<Double> SHARES = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

  /** The names of {@link #statistics}. */
  public static final List<String> NAMES = List.of("mean", "q05", "q25", "q50", "q75", "q95");

  private Spread() {}

  /** Returns the mean, and then the quantiles. */
  public static double[] statistics(double[] members) {
    double[] sorted = members.clone();
    Arrays.sort(sorted);
    double[] values = new double[NAMES.size()];
    double mean = Sample.mean(members);
    Arrays.setAll(
        values,
        i -> i == 0 || Double.isNaN(mean) ? mean : Sample.quantile(sorted, SHARES.get(i - 1)));
    return values;
  }

  /** Returns the share of the members above a threshold, or NaN if any has no value. */
  public static double above(double[] members, double threshold) {
    long count = Arrays.stream(members).filter(value -> value > threshold).count();
    return Double.isNaN(Sample.mean(members)) ? Double.NaN : count / (double) members.length;
  }
}
