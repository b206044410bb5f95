package org.thalweg.calibration.criteria;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Sample;
import org.thalweg.analysis.Scorer;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.numerics.LaneMath;

/** Criteria that score each gauge by itself, and then pool the gauges with equal weights. */
public final class FlowCriteria {
  /** The exponent p of compromise programming. */
  private static final int POWER = 6;

  private static final double BOX_COX_EXPONENT = 0.2;

  private FlowCriteria() {}

  /** Returns 1 less the mean of a metric. */
  public static Criterion of(String name, Metric metric) {
    return mean(name, 1, scorer -> 1 - scorer.score(metric));
  }

  /** Returns the mean of a loss. */
  static Criterion mean(String name, double perfectScore, ToDoubleFunction<Scorer> loss) {
    return new Criterion(
        name,
        perfectScore,
        observations -> {
          Function<Simulated, double[]> losses = losses(observations, loss);
          return run -> Sample.mean(losses.apply(run));
        });
  }

  /** Returns a function, for one thread, that gives a loss for each gauge. */
  static Function<Simulated, double[]> losses(
      Observations observations, ToDoubleFunction<Scorer> loss) {
    List<Scorer> scorers =
        observations.gauges().stream()
            .map(gauge -> new Scorer(gauge.observed(), gauge.dates()))
            .toList();
    return run -> {
      double[] losses = new double[scorers.size()];
      Arrays.setAll(losses, i -> loss.applyAsDouble(scorers.get(i).compare(run.flows()[i])));
      return losses;
    };
  }

  /** Returns the sixth root of the sum of the sixth powers. */
  static double norm(double... values) {
    double sum = 0;
    for (double value : values) {
      sum += StrictMath.pow(value, POWER);
    }
    return StrictMath.pow(sum, 1.0 / POWER);
  }

  /** Returns mHM's pooling of k losses, the norm of each over k. */
  static double pooled(double... losses) {
    return norm(losses) / losses.length;
  }

  /** Returns the sixth root of the mean of the sixth powers. */
  static double powerMean(double... losses) {
    return norm(losses) / StrictMath.pow(losses.length, 1.0 / POWER);
  }

  /** Returns the sum of the squared errors of (y^0.2 - 1) / 0.2. */
  static double boxCoxSquaredError(Scorer scorer) {
    double[] simulated = boxCoxPowers(scorer.simulated());
    double[] observed = boxCoxPowers(scorer.observed());
    double sum = 0;
    for (int i = 0; i < simulated.length; i++) {
      double error = (simulated[i] - observed[i]) / BOX_COX_EXPONENT;
      sum += error * error;
    }
    return sum;
  }

  private static double[] boxCoxPowers(double[] flows) {
    double[] powers = new double[flows.length];
    LaneMath.pow(flows, BOX_COX_EXPONENT, powers, flows.length);
    return powers;
  }

  /**
   * Returns the norm of w (1 - NSE) for daily, monthly, annual and logarithmic daily flows, with
   * weights of 2, 1, 1 and 2 sixths, as in the introduction to mHM's manual.
   */
  public static Criterion compromise() {
    return new Criterion(
        "compromise",
        1,
        observations -> {
          List<ToDoubleFunction<double[]>> gauges =
              observations.gauges().stream().map(FlowCriteria::compromise).toList();
          return run ->
              Sample.mean(
                  IntStream.range(0, gauges.size())
                      .mapToDouble(i -> gauges.get(i).applyAsDouble(run.flows()[i]))
                      .toArray());
        });
  }

  private static ToDoubleFunction<double[]> compromise(Gauge gauge) {
    Function<double[], Scorer> days = means(gauge, LocalDateTime::toLocalDate);
    Function<double[], Scorer> months = means(gauge, YearMonth::from);
    Function<double[], Scorer> years = means(gauge, LocalDateTime::getYear);
    return flows -> {
      Scorer daily = days.apply(flows);
      return norm(
          (1 - daily.nse()) / 3,
          (1 - months.apply(flows).nse()) / 6,
          (1 - years.apply(flows).nse()) / 6,
          (1 - daily.lnNse()) / 3);
    };
  }

  /** Returns a function that compares means over calendar periods, taken over observed rows. */
  private static Function<double[], Scorer> means(
      Gauge gauge, Function<LocalDateTime, Object> period) {
    RowGroups groups = new RowGroups(gauge.observed(), row -> period.apply(gauge.dates().at(row)));
    Scorer scorer = new Scorer(groups.means(gauge.observed()));
    return flows -> scorer.compare(groups.means(flows));
  }
}
