package org.thalweg.calibration.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.numerics.Elementary;

/** A negative log-likelihood of the observed flows, with the errors that it assumes. */
public final class Likelihood extends Criterion {
  /** Makes, for one run at one gauge, the function that adds an error to a flow. */
  public interface Errors {
    /** Returns a function of a simulated flow and a standard normal deviate. */
    DoubleBinaryOperator of(Pairs pairs, double[] parameters);
  }

  private static final double LOG_TWO_PI = StrictMath.log(2 * Math.PI);
  private static final List<Parameter> ERROR_PARAMETERS =
      List.of(
          new Parameter(
              "error_intercept",
              "1",
              "a of the errors' deviation a + b Q",
              1,
              new Range(0.001, 100),
              true),
          new Parameter(
              "error_slope",
              "1",
              "b of the errors' deviation a + b Q",
              0.1,
              new Range(0.001, 10),
              true));

  private final List<Parameter> parameters;
  private final Errors errors;

  private Likelihood(
      String name,
      List<Parameter> parameters,
      Function<Observations, Judge> judges,
      Function<Observations, UnaryOperator<Simulated>> slopes,
      Errors errors) {
    super(name, 0, judges, slopes);
    this.parameters = parameters;
    this.errors = errors;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  public Errors errors() {
    return errors;
  }

  /**
   * Returns normal errors whose variance at each gauge takes its most likely value. For the model's
   * parameters that gives the same posterior as integrating the variance out under Jeffreys's
   * prior.
   *
   * @param logarithmic whether the errors are those of ln(Q + mean observed Q / 100)
   * @param persistent whether they follow an AR(1) process with the residuals' own correlation
   */
  public static Likelihood normal(String name, boolean logarithmic, boolean persistent) {
    Function<Pairs, double[]> residuals =
        pairs -> (logarithmic ? pairs.logarithms() : pairs).errors();
    return new Likelihood(
        name,
        List.of(),
        observations ->
            run -> {
              double sum = 0;
              for (int i = 0; i < run.flows().length; i++) {
                Gauge gauge = observations.gauges().get(i);
                double[] errors = residuals.apply(Pairs.of(run.flows()[i], gauge.observed()));
                sum += normal(errors, persistent ? persistence(errors) : 0);
              }
              return sum;
            },
        observations ->
            run -> {
              DoubleStream.Builder slopes = DoubleStream.builder();
              for (int i = 0; i < run.flows().length; i++) {
                Pairs pairs = Pairs.of(run.flows()[i], observations.gauges().get(i).observed());
                double[] byErrors = ErrorSlopes.normal(residuals.apply(pairs), persistent);
                double offset = pairs.offset();
                for (int k = 0; k < byErrors.length; k++) {
                  slopes.add(byErrors[k] / (logarithmic ? pairs.simulated()[k] + offset : 1));
                }
              }
              return run.withSlopes(Pairs.dealt(slopes.build().toArray(), observations));
            },
        (pairs, unused) -> {
          double deviation = rootMeanSquare(residuals.apply(pairs));
          double offset = pairs.offset();
          return logarithmic
              ? (flow, z) -> (flow + offset) * Elementary.exp(deviation * z) - offset
              : (flow, z) -> flow + deviation * z;
        });
  }

  /** Returns mHM's function 4 as a likelihood: its residuals are normal, of unknown variance. */
  static Likelihood detrended(String name) {
    return new Likelihood(
        name,
        List.of(),
        observations ->
            run -> {
              Pairs pairs = Pairs.joined(run, observations);
              return mostLikely(2 * halfInnovationSquares(pairs), pairs.observed().length - 1);
            },
        null,
        (pairs, unused) -> {
          double deviation = rootMeanSquare(pairs.errors());
          return (flow, z) -> flow + deviation * z;
        });
  }

  /**
   * Returns mHM's function 8: errors over a + b Q follow an AR(1) process of unit variance, after
   * Evin et al. (2013), Water Resour. Res. 49, 4518-4524.
   */
  static Likelihood heteroscedastic(
      String name, Optional<ToDoubleFunction<double[]>> minusLogPrior) {
    return new Likelihood(
        name,
        ERROR_PARAMETERS,
        observations ->
            run ->
                heteroscedastic(Pairs.joined(run, observations), run.parameters())
                    + minusLogPrior.map(prior -> prior.applyAsDouble(run.parameters())).orElse(0.0),
        minusLogPrior.isPresent() ? null : Likelihood::heteroscedasticSlopes,
        (pairs, vector) -> (flow, z) -> flow + deviation(flow, vector) * z);
  }

  private static UnaryOperator<Simulated> heteroscedasticSlopes(Observations observations) {
    return run -> {
      double[] byVector = new double[run.parameters().length];
      double[] byFlows =
          ErrorSlopes.heteroscedastic(Pairs.joined(run, observations), run.parameters(), byVector);
      return new Simulated(byVector, Pairs.dealt(byFlows, observations), run.grids());
    };
  }

  private static double heteroscedastic(Pairs pairs, double[] vector) {
    double[] scaled = pairs.errors();
    double logDeviations = 0;
    for (int i = 0; i < scaled.length; i++) {
      double deviation = deviation(pairs.simulated()[i], vector);
      scaled[i] /= deviation;
      logDeviations += Elementary.log(deviation);
    }
    double correlation = lagOneCorrelation(scaled);
    double variance = 1 - correlation * correlation;
    return (LOG_TWO_PI + scaled[0] * scaled[0]) / 2
        + logDeviations
        + (scaled.length - 1) * (LOG_TWO_PI + StrictMath.log(variance)) / 2
        + innovationSquares(scaled, correlation) / (2 * variance);
  }

  /** Returns mHM's function 7: half the squares of the absolute errors, less their trend. */
  static double halfDetrendedSquares(Pairs pairs) {
    return squares(detrendedErrors(pairs)) / 2;
  }

  /** Returns mHM's function 4: as function 7, less what each error inherits from the one before. */
  static double halfInnovationSquares(Pairs pairs) {
    double[] errors = detrendedErrors(pairs);
    return innovationSquares(errors, lagOneCorrelation(errors)) / 2;
  }

  static double deviation(double flow, double[] vector) {
    return vector[vector.length - 2] + vector[vector.length - 1] * flow;
  }

  /** The exact likelihood of a stationary AR(1) process with that coefficient. */
  private static double normal(double[] errors, double coefficient) {
    double firstWeight = 1 - coefficient * coefficient;
    double squares = firstWeight * errors[0] * errors[0] + innovationSquares(errors, coefficient);
    return mostLikely(squares, errors.length) - StrictMath.log(firstWeight) / 2;
  }

  private static double mostLikely(double squares, int count) {
    return count
        * (LOG_TWO_PI + 1 + StrictMath.log(Math.max(squares / count, Double.MIN_NORMAL)))
        / 2;
  }

  /** Returns the lag-1 correlation about zero, so that a bias counts as persistence. */
  static double persistence(double[] errors) {
    double products = 0;
    for (int i = 1; i < errors.length; i++) {
      products += errors[i] * errors[i - 1];
    }
    return products == 0 ? 0 : products / squares(errors);
  }

  static double[] detrendedErrors(Pairs pairs) {
    double[] flows = pairs.simulated();
    double[] errors = Arrays.stream(pairs.errors()).map(Math::abs).toArray();
    double slope = Sample.covariance(flows, errors) / Sample.variance(flows);
    double intercept = Sample.mean(errors) - slope * Sample.mean(flows);
    Arrays.setAll(errors, i -> errors[i] - intercept - slope * flows[i]);
    return errors;
  }

  static double lagOneCorrelation(double[] series) {
    return new Pairs(
            Arrays.copyOfRange(series, 1, series.length), Arrays.copyOf(series, series.length - 1))
        .shrunkCorrelation();
  }

  static double innovationSquares(double[] errors, double coefficient) {
    double sum = 0;
    for (int i = 1; i < errors.length; i++) {
      double innovation = errors[i] - coefficient * errors[i - 1];
      sum += innovation * innovation;
    }
    return sum;
  }

  private static double squares(double[] values) {
    return values[0] * values[0] + innovationSquares(values, 0);
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(squares(values) / values.length);
  }
}
