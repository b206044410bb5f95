package org.thalweg.calibration.findings;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.criteria.Likelihood;
import org.thalweg.calibration.criteria.Pairs;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.calibration.observed.Simulations;

/**
 * What a posterior predicts at each gauge: the median flow, the 95 % band of the parameters alone,
 * and that of the parameters and the errors together.
 */
public final class PredictionBands {
  private static final int MOST_DRAWS = 1000;
  private static final int FEWEST_DRAWS = 80;
  private static final int MOST_VALUES = 10_000_000;

  /**
   * One gauge's bands.
   *
   * @param rows for each row: median, the parameters' lower and upper bound, and the total's
   */
  public record Band(Gauge gauge, double[][] rows) {
    /** Returns the share of the observations on the chosen dates that lie in the total band. */
    public double coverage(Predicate<LocalDateTime> chosen) {
      double[] observed = gauge.observed();
      return IntStream.range(0, rows.length)
          .filter(row -> !Double.isNaN(observed[row]) && chosen.test(gauge.dates().at(row)))
          .map(row -> observed[row] >= rows[row][3] && observed[row] <= rows[row][4] ? 1 : 0)
          .average()
          .orElse(Double.NaN);
    }
  }

  private PredictionBands() {}

  /**
   * Runs evenly spaced draws again.
   *
   * @param fitted the dates whose residuals tell the size of the errors
   */
  public static List<Band> of(
      Posterior posterior,
      Likelihood likelihood,
      Observations observations,
      Predicate<LocalDateTime> fitted,
      RandomGenerator random) {
    List<Simulated> runs = rerun(posterior, observations);
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < observations.gauges().size() && !runs.isEmpty(); i++) {
      int index = i;
      Gauge gauge = observations.gauges().get(i);
      double[] observed = gauge.observed().clone();
      Arrays.setAll(
          observed, row -> fitted.test(gauge.dates().at(row)) ? observed[row] : Double.NaN);
      if (Arrays.stream(observed).anyMatch(Double::isFinite)) {
        List<double[]> flows = runs.stream().map(run -> run.flows()[index]).toList();
        List<DoubleBinaryOperator> errors =
            runs.stream()
                .map(
                    run ->
                        likelihood
                            .errors()
                            .of(Pairs.of(run.flows()[index], observed), run.parameters()))
                .toList();
        bands.add(
            new Band(
                gauge,
                IntStream.range(0, observed.length)
                    .mapToObj(row -> quantiles(flows, errors, row, random))
                    .toArray(double[][]::new)));
      }
    }
    return bands;
  }

  private static List<Simulated> rerun(Posterior posterior, Observations observations) {
    int rows = observations.gauges().stream().mapToInt(gauge -> gauge.observed().length).sum();
    int affordable = Math.max(FEWEST_DRAWS, Math.min(MOST_VALUES / rows, posterior.size() / 10));
    int count = Math.min(posterior.size(), Math.min(MOST_DRAWS, affordable));
    int generations = posterior.size() / posterior.chains();
    List<Simulated> runs = new ArrayList<>();
    try (Simulations simulations = new Simulations(observations)) {
      for (int from = 0; from < count; from += simulations.lanes()) {
        double[][] vectors =
            IntStream.range(from, Math.min(count, from + simulations.lanes()))
                .map(
                    i ->
                        (int) ((long) i * generations / count) * posterior.chains()
                            + i % posterior.chains())
                .mapToObj(posterior::draw)
                .toArray(double[][]::new);
        simulations.run(vectors).forEach(run -> run.ifPresent(runs::add));
      }
    }
    return runs;
  }

  private static double[] quantiles(
      List<double[]> flows, List<DoubleBinaryOperator> errors, int row, RandomGenerator random) {
    double[] simulated = new double[flows.size()];
    double[] predicted = new double[flows.size()];
    for (int draw = 0; draw < simulated.length; draw++) {
      simulated[draw] = flows.get(draw)[row];
      predicted[draw] =
          Math.max(0, errors.get(draw).applyAsDouble(simulated[draw], random.nextGaussian()));
    }
    Arrays.sort(simulated);
    Arrays.sort(predicted);
    return new double[] {
      Sample.quantile(simulated, 0.5),
      Sample.quantile(simulated, 0.025),
      Sample.quantile(simulated, 0.975),
      Sample.quantile(predicted, 0.025),
      Sample.quantile(predicted, 0.975)
    };
  }
}
