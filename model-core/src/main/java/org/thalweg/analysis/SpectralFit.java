package org.thalweg.analysis;

import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * Linear reservoirs in series, fitted to a spectrum: ln S = c - sum ln(1 + (2 pi f tau)^2).
 *
 * <p>The search is Levenberg and Marquardt's in ln tau, holding still any timescale that presses on
 * a bound; Hipparchus's has no bounds. The best c is the mean residual, so it is not searched.
 */
final class SpectralFit {
  private static final double SHORTEST = 0.5;
  private static final double LONGEST_IN_RECORDS = 5;
  private static final int MOST_TRIALS = 1000;
  private static final double LEAST_DAMPING = 1e-9;
  private static final double MOST_DAMPING = 1e12;

  private final Spectrum spectrum;
  private final double lower = StrictMath.log(SHORTEST);
  private final double upper;
  private double[] logTimescales;

  SpectralFit(Spectrum spectrum, int reservoirs, double recordDays) {
    this.spectrum = spectrum;
    this.upper = Math.max(lower, StrictMath.log(LONGEST_IN_RECORDS * recordDays));
    double spacing = StrictMath.log(recordDays / 4) / Math.max(reservoirs - 1, 1);
    logTimescales = new double[reservoirs];
    Arrays.setAll(logTimescales, i -> bounded(i * spacing));
    double damping = spectrum.size();
    for (int trial = 0; trial < MOST_TRIALS && damping < MOST_DAMPING; trial++) {
      double[] next = step(damping);
      boolean better = squaredError(next) < squaredError(logTimescales);
      logTimescales = better ? next : logTimescales;
      damping = better ? Math.max(damping / 3, LEAST_DAMPING) : damping * 4;
    }
  }

  private double[] step(double damping) {
    int count = logTimescales.length;
    double[] residuals = centred(levels(logTimescales));
    double[][] slopes = new double[count][];
    double[] descent = new double[count];
    for (int i = 0; i < count; i++) {
      double[] squares = squaredPhases(logTimescales[i]);
      slopes[i] = centred(Arrays.stream(squares).map(u -> 2 * u / (1 + u)).toArray());
      descent[i] = -MathArrays.linearCombination(slopes[i], residuals);
      if (descent[i] < 0 ? logTimescales[i] <= lower : logTimescales[i] >= upper) {
        Arrays.fill(slopes[i], 0);
        descent[i] = 0;
      }
    }
    double[][] normal = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        normal[i][j] = MathArrays.linearCombination(slopes[i], slopes[j]) + (i == j ? damping : 0);
      }
    }
    double[] next =
        new QRDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(new ArrayRealVector(descent))
            .toArray();
    Arrays.setAll(next, i -> bounded(logTimescales[i] + next[i]));
    return next;
  }

  private double bounded(double logTimescale) {
    return Math.max(lower, Math.min(upper, logTimescale));
  }

  /** Returns (2 pi f tau)^2 at each frequency. */
  private double[] squaredPhases(double logTimescale) {
    double factor = 2 * Math.PI * StrictMath.exp(logTimescale);
    return Arrays.stream(spectrum.frequencies()).map(f -> factor * f * factor * f).toArray();
  }

  /** Returns the c that each point would need. */
  private double[] levels(double[] logs) {
    double[] levels = Arrays.stream(spectrum.power()).map(StrictMath::log).toArray();
    for (double logTimescale : logs) {
      double[] squares = squaredPhases(logTimescale);
      Arrays.setAll(levels, i -> levels[i] + StrictMath.log1p(squares[i]));
    }
    return levels;
  }

  private static double[] centred(double[] values) {
    double mean = Moments.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private double squaredError(double[] logs) {
    return StatUtils.sumSq(centred(levels(logs)));
  }

  /** Returns the timescales in ascending order [d]. */
  double[] timescales() {
    return Arrays.stream(logTimescales).map(StrictMath::exp).sorted().toArray();
  }

  double aic() {
    int points = spectrum.size();
    return points * StrictMath.log(squaredError(logTimescales) / points)
        + 2 * (logTimescales.length + 1);
  }
}
