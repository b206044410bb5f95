package org.thalweg.analysis;

/** The sums that compare any number of series with one fixed series. None has gaps. */
final class Moments {
  private final double[] observed;
  private final double observedMean;
  private final double observedSpread;
  private double mean;
  private double spread;
  private double covariation;
  private double squaredError;

  Moments(double[] observed) {
    this.observed = observed;
    this.observedMean = mean(observed);
    compare(observed);
    this.observedSpread = spread;
  }

  /** Sums in four fixed strands, which the processor overlaps. Equal values give that value. */
  static double mean(double[] values) {
    double origin = values.length == 0 ? Double.NaN : values[0];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      a += values[i] - origin;
      b += values[i + 1] - origin;
      c += values[i + 2] - origin;
      d += values[i + 3] - origin;
    }
    for (; i < values.length; i++) {
      a += values[i] - origin;
    }
    return origin + ((a + b) + (c + d)) / values.length;
  }

  void compare(double[] simulated) {
    double centre = mean(simulated);
    double squares = 0;
    double products = 0;
    double errors = 0;
    for (int i = 0; i < observed.length; i++) {
      double anomaly = simulated[i] - centre;
      double error = simulated[i] - observed[i];
      squares += anomaly * anomaly;
      products += anomaly * (observed[i] - observedMean);
      errors += error * error;
    }
    mean = centre;
    spread = squares;
    covariation = products;
    squaredError = observed.length == 0 ? Double.NaN : errors;
  }

  double observedMean() {
    return observedMean;
  }

  double squaredError() {
    return squaredError;
  }

  double nse() {
    return 1 - ratio(squaredError, observedSpread);
  }

  double correlation() {
    return ratio(covariation, Math.sqrt(spread * observedSpread));
  }

  double variabilityRatio() {
    return Math.sqrt(ratio(spread, observedSpread));
  }

  double meanRatio() {
    return ratio(mean, observedMean);
  }

  double kge() {
    double timing = correlation() - 1;
    double variability = variabilityRatio() - 1;
    double bias = meanRatio() - 1;
    return 1 - Math.sqrt(timing * timing + variability * variability + bias * bias);
  }

  /** Returns the KGE's derivative by each value of the series that was compared last. */
  double[] kgeSlopes(double[] simulated) {
    double distance = 1 - kge();
    return distance == 0
        ? new double[simulated.length]
        : slopes(
            simulated,
            (1 - correlation()) / distance,
            (1 - variabilityRatio()) / distance,
            (1 - meanRatio()) / distance);
  }

  /** Returns that of a weighted sum of correlation, variability ratio and mean ratio. */
  double[] slopes(double[] simulated, double timing, double variability, double bias) {
    double byObserved = timing / Math.sqrt(spread * observedSpread);
    double byOwn = (variability * variabilityRatio() - timing * correlation()) / spread;
    double byAll = bias == 0 ? 0 : bias / (observed.length * observedMean);
    double[] slopes = new double[simulated.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = byObserved * (observed[i] - observedMean) + byOwn * (simulated[i] - mean) + byAll;
    }
    return slopes;
  }

  /** Divides, giving NaN rather than infinity where a score is undefined. */
  static double ratio(double numerator, double denominator) {
    return denominator == 0 ? Double.NaN : numerator / denominator;
  }
}
