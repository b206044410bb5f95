package org.thalweg.calibration.criteria;

import java.util.Arrays;
import org.thalweg.analysis.Sample;

/** The derivatives of the sums in {@link Likelihood}, by the simulated value of each pair. */
final class ErrorSlopes {
  private ErrorSlopes() {}

  /** Of the likelihood of normal errors, by the errors. */
  static double[] normal(double[] errors, boolean persistent) {
    int n = errors.length;
    double coefficient = persistent ? Likelihood.persistence(errors) : 0;
    double firstWeight = 1 - coefficient * coefficient;
    double first = errors[0] * errors[0];
    double squares = firstWeight * first + Likelihood.innovationSquares(errors, coefficient);
    double[] slopes = new double[n];
    if (squares == 0) {
      return slopes;
    }
    double bySquares = n / (2 * squares);
    slopes[0] = bySquares * 2 * firstWeight * errors[0];
    double byCoefficient =
        addInnovations(errors, coefficient, bySquares, slopes)
            - bySquares * 2 * coefficient * first
            + coefficient / firstWeight;
    double total = Sample.dot(errors, errors);
    for (int i = 0; persistent && i < n; i++) {
      double neighbours = (i > 0 ? errors[i - 1] : 0) + (i + 1 < n ? errors[i + 1] : 0);
      slopes[i] += byCoefficient * (neighbours - 2 * coefficient * errors[i]) / total;
    }
    return slopes;
  }

  static double[] halfDetrendedSquares(Pairs pairs) {
    return throughTrend(pairs, Likelihood.detrendedErrors(pairs));
  }

  static double[] halfInnovationSquares(Pairs pairs) {
    double[] errors = Likelihood.detrendedErrors(pairs);
    double[] slopes = new double[errors.length];
    double byCorrelation =
        addInnovations(errors, Likelihood.lagOneCorrelation(errors), 0.5, slopes);
    addCorrelation(errors, byCorrelation, slopes);
    return throughTrend(pairs, slopes);
  }

  /**
   * Of mHM's function 8.
   *
   * @param byVector has the derivatives by the errors' two parameters added to it
   */
  static double[] heteroscedastic(Pairs pairs, double[] vector, double[] byVector) {
    double[] flows = pairs.simulated();
    double[] scaled = pairs.errors();
    Arrays.setAll(scaled, i -> scaled[i] / Likelihood.deviation(flows[i], vector));
    double correlation = Likelihood.lagOneCorrelation(scaled);
    double variance = 1 - correlation * correlation;
    double[] slopes = new double[flows.length];
    slopes[0] = scaled[0];
    double byCorrelation =
        addInnovations(scaled, correlation, 1 / (2 * variance), slopes)
            + correlation
                / variance
                * (Likelihood.innovationSquares(scaled, correlation) / variance
                    - (flows.length - 1));
    addCorrelation(scaled, byCorrelation, slopes);
    int last = vector.length - 1;
    for (int i = 0; i < flows.length; i++) {
      double deviation = Likelihood.deviation(flows[i], vector);
      double byDeviation = (1 - slopes[i] * scaled[i]) / deviation;
      byVector[last - 1] += byDeviation;
      byVector[last] += byDeviation * flows[i];
      slopes[i] = slopes[i] / deviation + byDeviation * vector[last];
    }
    return slopes;
  }

  /** Adds those of a multiple of the innovations' squares, and returns that by the coefficient. */
  private static double addInnovations(
      double[] errors, double coefficient, double factor, double[] slopes) {
    double byCoefficient = 0;
    for (int i = 1; i < errors.length; i++) {
      double byInnovation = 2 * factor * (errors[i] - coefficient * errors[i - 1]);
      slopes[i] += byInnovation;
      slopes[i - 1] -= byInnovation * coefficient;
      byCoefficient -= byInnovation * errors[i - 1];
    }
    return byCoefficient;
  }

  /** Adds those of a multiple of the shrunk correlation at lag 1. */
  private static void addCorrelation(double[] series, double factor, double[] slopes) {
    int pairs = series.length - 1;
    double[] later = Arrays.copyOfRange(series, 1, series.length);
    double[] earlier = Arrays.copyOf(series, pairs);
    double[] byLater = new Pairs(later, earlier).scorer().correlationSlopes();
    double[] byEarlier = new Pairs(earlier, later).scorer().correlationSlopes();
    double weight = factor * (pairs - 1) / pairs;
    for (int i = 0; i < pairs; i++) {
      slopes[i + 1] += weight * byLater[i];
      slopes[i] += weight * byEarlier[i];
    }
  }

  /** Turns derivatives by the residuals of the absolute errors' regression on the flows. */
  private static double[] throughTrend(Pairs pairs, double[] byResiduals) {
    double[] flows = pairs.simulated();
    double[] errors = pairs.errors();
    double[] residuals = Likelihood.detrendedErrors(pairs);
    double variance = Sample.variance(flows);
    double trend =
        Sample.covariance(flows, Arrays.stream(errors).map(Math::abs).toArray()) / variance;
    double ownTrend = Sample.covariance(flows, byResiduals) / variance;
    double meanFlow = Sample.mean(flows);
    double mean = Sample.mean(byResiduals);
    double[] slopes = new double[flows.length];
    for (int i = 0; i < slopes.length; i++) {
      double byError = byResiduals[i] - mean - ownTrend * (flows[i] - meanFlow);
      slopes[i] = byError * (Math.signum(errors[i]) - trend) - ownTrend * residuals[i];
    }
    return slopes;
  }
}
