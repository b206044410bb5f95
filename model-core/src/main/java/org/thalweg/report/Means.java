package org.thalweg.report;

/** The mean of the finite values put into each of several bins; NaN for an empty bin. */
final class Means {
  private final double[] sums;
  private final int[] counts;

  Means(int bins) {
    sums = new double[bins];
    counts = new int[bins];
  }

  void add(int bin, double value) {
    if (Double.isFinite(value)) {
      sums[bin] += value;
      counts[bin]++;
    }
  }

  double[] values() {
    double[] means = new double[sums.length];
    for (int bin = 0; bin < means.length; bin++) {
      means[bin] = sums[bin] / counts[bin];
    }
    return means;
  }
}
