package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.sensitivity.Design;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;

/**
 * How much each searched parameter matters to an objective, over the whole of its range. The same
 * seed gives the same indices on any number of threads.
 *
 * @param method {@code morris} or {@code sobol}
 * @param samples Morris's trajectories, or the pairs of points for Sobol's indices
 * @param failures the runs that failed, and were left out with what they were compared to
 * @param rows one for each objective and parameter
 */
public record Sensitivity(String method, int samples, int runs, int failures, List<Row> rows) {
  private static final int MOST_PARAMETERS = 500;
  private static final int FEWEST_SAMPLES = 4;
  private static final int RESAMPLES = 500;
  private static final int RUNS_PER_THREAD = 128;

  /** An index with its 95 % interval. It is NaN if the runs do not define it. */
  public record Index(double value, double lower, double upper) {}

  /**
   * What one parameter does to one objective.
   *
   * @param indices {@code mu_star}, {@code mu} and {@code sigma}, or {@code total} and {@code
   *     first}
   */
  public record Row(String objective, String parameter, Map<String, Index> indices) {
    /** Returns the index to rank by: {@code mu_star} or {@code total}. */
    public Index main() {
      return indices.values().iterator().next();
    }
  }

  /**
   * Runs the model across a space, whose orders are not kept.
   *
   * @param budget the most runs, or 0 for the method's usual number
   * @throws IllegalArgumentException if there is no such method, or the budget is too small
   * @throws SimulationException if nearly all runs fail
   */
  public static Sensitivity of(
      String method,
      SearchSpace space,
      Objective objective,
      int budget,
      long seed,
      RunContext context,
      Progress progress) {
    int n = space.dimensions().size();
    if (n > MOST_PARAMETERS) {
      throw new IllegalArgumentException(
          "%d parameters are too many for a sensitivity analysis; free at most %d, or take their gradient"
              .formatted(n, MOST_PARAMETERS));
    }
    RandomGenerator random = new Well19937c(seed);
    Design design = Design.named(method, n, random);
    int size = design.runsPerSample();
    int samples = budget == 0 ? design.usualSamples() : budget / size;
    if (samples < FEWEST_SAMPLES || budget > Settings.MOST_EVALUATIONS) {
      throw new IllegalArgumentException(
          "with %d parameters, %s needs a budget from %d to %d; leave it out for the usual %d"
              .formatted(
                  n,
                  method,
                  FEWEST_SAMPLES * size,
                  Settings.MOST_EVALUATIONS,
                  design.usualSamples() * size));
    }
    if (space.hasOrders()) {
      context.notices().note("the parameters vary independently, so their orders are not kept");
    }
    List<String> names =
        objective.terms().isEmpty() ? List.of(objective.name()) : objective.terms();
    // [objective][sample][run]
    double[][][] values = new double[names.size()][samples][size];
    int failures = 0;
    double[] firstFailure = null;
    try (Evaluators evaluators = new Evaluators(objective, context.threads())) {
      int chunk = Math.max(1, RUNS_PER_THREAD * context.threads() / size);
      for (int from = 0; from < samples; from += chunk) {
        List<double[]> vectors = new ArrayList<>();
        for (int sample = from; sample < Math.min(samples, from + chunk); sample++) {
          design.nextSample().forEach(point -> vectors.add(space.vector(point)));
        }
        double[][] rows = evaluators.rows(vectors.toArray(double[][]::new));
        for (int run = 0; run < rows.length; run++) {
          boolean failed = Double.isInfinite(rows[run][0]);
          failures += failed ? 1 : 0;
          firstFailure = failed && firstFailure == null ? vectors.get(run) : firstFailure;
          for (int k = 0; k < values.length; k++) {
            double value = rows[run][rows[run].length - values.length + k];
            values[k][from + run / size][run % size] = failed ? Double.NaN : value;
          }
        }
        progress.update(from * size + rows.length, samples * size, OptionalDouble.empty());
      }
      if (failures > 0) {
        String account =
            "%d of %d runs failed; the first because %s"
                .formatted(failures, samples * size, evaluators.failure(firstFailure));
        if (failures > samples * size - FEWEST_SAMPLES * 2) {
          throw new SimulationException(account);
        }
        context
            .notices()
            .warn(account + ". The indices hold only for the part of the ranges that runs");
      }
    }
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      for (int axis = 0; axis < n; axis++) {
        String parameter = space.dimensions().get(axis).name();
        rows.add(new Row(names.get(k), parameter, indices(design, values[k], axis, random)));
      }
    }
    if (rows.stream().anyMatch(row -> Double.isNaN(row.main().value))) {
      context
          .notices()
          .warn(
              "some indices are not defined, since too many runs failed or the objective never changed");
    }
    return new Sensitivity(method, samples, samples * size, failures, List.copyOf(rows));
  }

  /** Returns each objective's rows, the parameter that matters most first. */
  public Map<String, List<Row>> ranked() {
    Map<String, List<Row>> ranked = new LinkedHashMap<>();
    rows.forEach(row -> ranked.computeIfAbsent(row.objective, name -> new ArrayList<>()).add(row));
    ranked.values().forEach(own -> own.sort(Comparator.comparingDouble(row -> -row.main().value)));
    return ranked;
  }

  /** Estimates an axis's indices from the samples, and again from samples drawn from those. */
  private static Map<String, Index> indices(
      Design design, double[][] values, int axis, RandomGenerator random) {
    double[][] cases =
        IntStream.range(0, values.length)
            .mapToObj(sample -> design.evidence(sample, values[sample], axis))
            .filter(evidence -> Arrays.stream(evidence).noneMatch(Double::isNaN))
            .toArray(double[][]::new);
    double[] estimates = design.estimate(cases);
    double[][] resampled = new double[RESAMPLES][];
    double[][] drawn = new double[cases.length][];
    for (int round = 0; round < RESAMPLES; round++) {
      Arrays.setAll(drawn, i -> cases[random.nextInt(cases.length)]);
      resampled[round] = design.estimate(drawn);
    }
    Map<String, Index> indices = new LinkedHashMap<>();
    for (String name : design.indices()) {
      int at = indices.size();
      double[] sorted = Arrays.stream(resampled).mapToDouble(all -> all[at]).sorted().toArray();
      indices.put(
          name,
          cases.length < 2
              ? new Index(Double.NaN, Double.NaN, Double.NaN)
              : new Index(
                  estimates[at], Sample.quantile(sorted, 0.025), Sample.quantile(sorted, 0.975)));
    }
    return indices;
  }
}
