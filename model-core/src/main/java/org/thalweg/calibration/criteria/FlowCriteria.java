package org.thalweg.calibration.criteria;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Sample;
import org.thalweg.analysis.Scorer;
import org.thalweg.calibration.criteria.Loss.Pool;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.numerics.LaneMath;

/** Criteria that score each gauge by itself, and then pool the gauges with equal weights. */
public final class FlowCriteria {
  /** The exponent p of compromise programming. */
  private static final int POWER = 6;

  private static final double BOX_COX_EXPONENT = 0.2;

  static final Pool NORM = new Pool(FlowCriteria::norm, FlowCriteria::normSlopes);
  static final Pool POOLED =
      new Pool(FlowCriteria::pooled, all -> Loss.times(1.0 / all.length, normSlopes(all)));

  private FlowCriteria() {}

  /** Returns 1 less the mean of a metric. */
  public static Criterion of(String name, Metric metric) {
    return of(name, 1, Pool.MEAN, gauge -> loss(gauge, metric));
  }

  /** Returns 1 less the mean of several metrics. */
  public static Criterion meanOf(List<Metric> metrics) {
    return of(
        String.join("_", metrics.stream().map(Metric::label).toList()),
        1,
        Pool.MEAN,
        gauge -> Loss.pooling(Pool.MEAN, metrics.stream().map(each -> loss(gauge, each)).toList()));
  }

  /** Returns the criterion that pools a loss over the gauges. */
  static Criterion of(String name, double perfectScore, Pool pool, Function<Gauge, Loss> loss) {
    return new Criterion(
        name,
        perfectScore,
        observations -> {
          Function<Simulated, double[]> losses = losses(observations, loss);
          return run -> pool.value().applyAsDouble(losses.apply(run));
        },
        observations -> {
          List<Loss> gauges = observations.gauges().stream().map(loss).toList();
          return run -> {
            double[] weights = pool.slopes().apply(values(gauges, run));
            double[][] slopes = new double[weights.length][];
            Arrays.setAll(
                slopes, i -> Loss.times(weights[i], gauges.get(i).slopes().apply(run.flows()[i])));
            return run.withSlopes(slopes);
          };
        });
  }

  static Loss loss(Gauge gauge, Metric metric) {
    return Loss.of(new Scorer(gauge.observed(), gauge.dates()), metric);
  }

  /** Returns a function, for one thread, that gives a loss for each gauge. */
  static Function<Simulated, double[]> losses(
      Observations observations, Function<Gauge, Loss> loss) {
    List<Loss> gauges = observations.gauges().stream().map(loss).toList();
    return run -> values(gauges, run);
  }

  private static double[] values(List<Loss> gauges, Simulated run) {
    double[] losses = new double[gauges.size()];
    Arrays.setAll(losses, i -> gauges.get(i).value().applyAsDouble(run.flows()[i]));
    return losses;
  }

  /** Returns the sixth root of the sum of the sixth powers. */
  static double norm(double... values) {
    double sum = 0;
    for (double value : values) {
      sum += StrictMath.pow(value, POWER);
    }
    return StrictMath.pow(sum, 1.0 / POWER);
  }

  private static double[] normSlopes(double[] values) {
    double norm = norm(values);
    return Arrays.stream(values)
        .map(value -> norm == 0 ? 0 : StrictMath.pow(value / norm, POWER - 1))
        .toArray();
  }

  /** Returns mHM's pooling of k losses, the norm of each over k. */
  static double pooled(double... losses) {
    return norm(losses) / losses.length;
  }

  /** Returns the sixth root of the mean of the sixth powers. */
  static double powerMean(double... losses) {
    return norm(losses) / StrictMath.pow(losses.length, 1.0 / POWER);
  }

  /** Returns the sum of the flows, with the gauges' observations for weights. */
  public static Criterion weightedSum() {
    Pool sum =
        new Pool(
            all -> Arrays.stream(all).sum(), all -> Arrays.stream(all).map(each -> 1).toArray());
    return of(
        "cotangent",
        0,
        sum,
        gauge -> {
          double[] weights =
              Arrays.stream(gauge.observed()).map(w -> Double.isNaN(w) ? 0 : w).toArray();
          return new Loss(
              flows -> {
                Pairs pairs = Pairs.of(flows, gauge.observed());
                return Sample.dot(pairs.simulated(), pairs.observed());
              },
              flows -> weights);
        });
  }

  /** Returns 1 less the mean of NSE and lnNSE. */
  static Loss bothNse(Gauge gauge) {
    Scorer scorer = new Scorer(gauge.observed());
    List<Loss> terms = List.of(Loss.of(scorer, Metric.NSE), Loss.of(scorer, Metric.LN_NSE));
    return new Loss(
        flows -> 1 - (scorer.compare(flows).nse() + scorer.lnNse()) / 2,
        Loss.pooling(Pool.MEAN, terms).slopes());
  }

  static Loss squaredError(Gauge gauge) {
    Scorer scorer = new Scorer(gauge.observed());
    double[] observed = gauge.observed();
    return new Loss(
        flows -> scorer.compare(flows).squaredError(),
        flows ->
            IntStream.range(0, flows.length)
                .mapToDouble(
                    row -> Double.isNaN(observed[row]) ? 0 : 2 * (flows[row] - observed[row]))
                .toArray());
  }

  /**
   * Returns the sum of the squared errors of (y^0.2 - 1) / 0.2. Its slope at a flow of zero is
   * infinite, and is left out.
   */
  static Loss boxCoxSquaredError(Gauge gauge) {
    double[] observed = boxCoxPowers(gauge.observed());
    int[] rows =
        IntStream.range(0, observed.length).filter(row -> !Double.isNaN(observed[row])).toArray();
    return new Loss(
        flows -> {
          double[] simulated = boxCoxPowers(flows);
          double sum = 0;
          for (int row : rows) {
            double error = (simulated[row] - observed[row]) / BOX_COX_EXPONENT;
            sum += error * error;
          }
          return sum;
        },
        flows -> {
          double[] simulated = boxCoxPowers(flows);
          double[] slopes = new double[flows.length];
          for (int row : rows) {
            double error = (simulated[row] - observed[row]) / BOX_COX_EXPONENT;
            slopes[row] = flows[row] == 0 ? 0 : 2 * error * simulated[row] / flows[row];
          }
          return slopes;
        });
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
    return of(
        "compromise",
        1,
        Pool.MEAN,
        gauge ->
            Loss.pooling(
                NORM,
                List.of(
                    ofMeans(gauge, LocalDateTime::toLocalDate, Metric.NSE).over(3),
                    ofMeans(gauge, YearMonth::from, Metric.NSE).over(6),
                    ofMeans(gauge, LocalDateTime::getYear, Metric.NSE).over(6),
                    ofMeans(gauge, LocalDateTime::toLocalDate, Metric.LN_NSE).over(3))));
  }

  /** Returns the loss of means over calendar periods, taken over observed rows. */
  private static Loss ofMeans(Gauge gauge, Function<LocalDateTime, Object> period, Metric metric) {
    RowGroups groups = new RowGroups(gauge.observed(), row -> period.apply(gauge.dates().at(row)));
    return Loss.of(new Scorer(groups.means(gauge.observed())), metric).ofMeans(groups);
  }
}
