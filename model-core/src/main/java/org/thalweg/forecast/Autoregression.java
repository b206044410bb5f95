package org.thalweg.forecast;

/**
 * Carries a series' last error forward, e(t + k) = r^k e(t). The coefficient is the least-squares
 * fit to the errors so far, so it knows nothing of the future.
 */
final class Autoregression {
  private static final int PRODUCTS = 0;
  private static final int SQUARES = 1;
  private static final int LAST = 2;
  private static final int ERRORS = 3;

  /** Two sums, the last row's mean error or NaN, and then each member's error. */
  final double[] memory;

  Autoregression(int members) {
    memory = new double[ERRORS + members];
    memory[LAST] = Double.NaN;
  }

  /** Takes a row's observation, or NaN. */
  void take(double observed, double[] members) {
    double mean = 0;
    for (double member : members) {
      mean += (observed - member) / members.length;
    }
    if (!Double.isNaN(mean + memory[LAST])) {
      memory[PRODUCTS] += mean * memory[LAST];
      memory[SQUARES] += memory[LAST] * memory[LAST];
    }
    memory[LAST] = mean;
    double fading = coefficient();
    for (int i = 0; i < members.length; i++) {
      memory[ERRORS + i] = Double.isNaN(mean) ? fading * memory[ERRORS + i] : observed - members[i];
    }
  }

  private double coefficient() {
    return memory[SQUARES] > 0 ? Math.max(0, Math.min(1, memory[PRODUCTS] / memory[SQUARES])) : 0;
  }

  /** Returns values so many rows ahead with the errors added. One error may serve them all. */
  double[] corrected(double[] members, int lead) {
    double share = StrictMath.pow(coefficient(), lead);
    double[] values = new double[members.length];
    for (int i = 0; i < values.length; i++) {
      double error = memory[ERRORS + i % (memory.length - ERRORS)];
      values[i] = Math.max(Math.min(members[i], 0), members[i] + share * error);
    }
    return values;
  }
}
