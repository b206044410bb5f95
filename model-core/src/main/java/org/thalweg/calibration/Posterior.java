package org.thalweg.calibration;

import java.util.Arrays;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.analysis.Sample;

/** A sample of parameter vectors from the chains of the MCMC method, after burn-in. */
public final class Posterior {
  /** The potential scale reduction below which chains are taken to have mixed. */
  public static final double MIXED = 1.1;

  /**
   * One parameter's distribution and diagnostics, after Gelman et al. (2013), Bayesian Data
   * Analysis, sections 11.4 and 11.5.
   *
   * @param lower the 2.5 % quantile
   * @param upper the 97.5 % quantile
   * @param scaleReduction split R-hat; infinite if no chain moved
   * @param effectiveSize the number of independent draws that the sample is worth
   */
  public record Marginal(
      String name,
      double mean,
      double deviation,
      double lower,
      double median,
      double upper,
      double scaleReduction,
      double effectiveSize) {}

  private final int chains;
  private final List<double[]> draws;
  private final double acceptance;
  private final List<Marginal> marginals;

  @Internal
  public Posterior(SearchSpace space, int chains, List<double[]> draws, double acceptance) {
    this.chains = chains;
    this.draws = draws;
    this.acceptance = acceptance;
    this.marginals = space.dimensions().stream().map(this::marginal).toList();
  }

  public int chains() {
    return chains;
  }

  /** Returns the number of draws. Draw i belongs to chain {@code i % chains()}. */
  public int size() {
    return draws.size();
  }

  /** Returns a whole parameter vector. */
  public double[] draw(int index) {
    return draws.get(index).clone();
  }

  /** Returns the share of proposals that were accepted. */
  public double acceptance() {
    return acceptance;
  }

  /** Returns one entry for each dimension of the search space. */
  public List<Marginal> marginals() {
    return marginals;
  }

  /** Tells whether every parameter's split R-hat is below {@link #MIXED}. */
  public boolean converged() {
    return marginals.stream().allMatch(marginal -> marginal.scaleReduction < MIXED);
  }

  private Marginal marginal(SearchSpace.Dimension dimension) {
    double[] values = draws.stream().mapToDouble(dimension::in).toArray();
    double[][] halves = halves(values);
    int length = halves[0].length;
    double within = Sample.mean(Arrays.stream(halves).mapToDouble(Sample::variance).toArray());
    double between = Sample.variance(Arrays.stream(halves).mapToDouble(Sample::mean).toArray());
    double pooled = within * (length - 1) / length + between;
    Arrays.sort(values);
    return new Marginal(
        dimension.name(),
        Sample.mean(values),
        Math.sqrt(Sample.variance(values)),
        Sample.quantile(values, 0.025),
        Sample.quantile(values, 0.5),
        Sample.quantile(values, 0.975),
        within > 0 ? Math.sqrt(pooled / within) : Double.POSITIVE_INFINITY,
        within > 0 ? halves.length * length / correlationTime(halves, pooled) : 1);
  }

  private double[][] halves(double[] values) {
    int length = values.length / chains / 2;
    double[][] halves = new double[2 * chains][length];
    for (int i = 0; i < 2 * length * chains; i++) {
      int generation = i / chains;
      halves[generation / length * chains + i % chains][generation % length] = values[i];
    }
    return halves;
  }

  /**
   * Sums the autocorrelations until they reach zero. Beyond the first lags, where they change
   * slowly, one lag stands for several, so that the cost stays near linear for chains that stick.
   */
  private static double correlationTime(double[][] sequences, double variance) {
    int length = sequences[0].length;
    double time = 1;
    for (int lag = 1; lag < length; lag += 1 + lag / 32) {
      double squares = 0;
      for (double[] sequence : sequences) {
        for (int i = lag; i < length; i++) {
          squares += (sequence[i] - sequence[i - lag]) * (sequence[i] - sequence[i - lag]);
        }
      }
      double correlation = 1 - squares / sequences.length / (length - lag) / (2 * variance);
      if (correlation <= 0) {
        break;
      }
      int width = 1 + lag / 32;
      time += 2 * correlation * width;
    }
    return time;
  }
}
