package org.thalweg.analysis;

import java.util.Arrays;

/** Signatures of one discharge series. Gaps are skipped. {@link Scorer} compares two series. */
public final class Metrics {
  private static final int DURATION_POINTS = 100;
  private static final double RECESSION_CONSTANT = 0.98;
  static final double LARGEST_INDEX = 0.8;
  private static final double DIVISOR = 1 - RECESSION_CONSTANT * LARGEST_INDEX;

  /** The filter's weights of the last baseflow and of the present flow. */
  static final double MEMORY = (1 - LARGEST_INDEX) * RECESSION_CONSTANT / DIVISOR;

  static final double SHARE = (1 - RECESSION_CONSTANT) * LARGEST_INDEX / DIVISOR;

  private Metrics() {}

  /**
   * Returns the share of baseflow by the filter of Eckhardt (2005), Hydrol. Process. 19, 507-515,
   * with a = 0.98 per step and BFImax = 0.8. The filter runs straight across gaps.
   */
  public static double baseflowIndex(double[] discharge) {
    return baseflowIndexWithoutGaps(present(discharge));
  }

  static double baseflowIndexWithoutGaps(double[] discharge) {
    if (discharge.length == 0) {
      return Double.NaN;
    }
    double baseflow = LARGEST_INDEX * discharge[0];
    double totalBaseflow = baseflow;
    double total = discharge[0];
    for (int i = 1; i < discharge.length; i++) {
      double filtered = MEMORY * baseflow + SHARE * discharge[i];
      baseflow = filtered < discharge[i] ? filtered : discharge[i];
      totalBaseflow += baseflow;
      total += discharge[i];
    }
    return totalBaseflow / total;
  }

  /** Returns the flows that are exceeded 0.5, 1.5, ..., 99.5 % of the time; NaN without values. */
  public static double[] durationCurve(double[] discharge) {
    double[] sorted = present(discharge);
    Arrays.sort(sorted);
    return durationCurveOfSorted(sorted);
  }

  static double[] durationCurveOfSorted(double[] sorted) {
    double[] curve = new double[DURATION_POINTS];
    for (int i = 0; i < curve.length; i++) {
      curve[i] = quantile(sorted, 1 - (i + 0.5) / DURATION_POINTS);
    }
    return curve;
  }

  /** Interpolates linearly at position (n - 1) p of values in ascending order. */
  static double quantile(double[] sorted, double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = (sorted.length - 1) * probability;
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  static double[] present(double[] values) {
    double[] present = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        present[count++] = value;
      }
    }
    return Arrays.copyOf(present, count);
  }
}
