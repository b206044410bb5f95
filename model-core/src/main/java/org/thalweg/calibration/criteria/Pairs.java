package org.thalweg.calibration.criteria;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.thalweg.analysis.Sample;
import org.thalweg.analysis.Scorer;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.numerics.LaneMath;

/** Simulated and observed values, closed up over the gaps in the observations. */
public record Pairs(double[] simulated, double[] observed) {
  public static Pairs of(double[] simulated, double[] observed) {
    double[] s = new double[observed.length];
    double[] o = new double[observed.length];
    int count = 0;
    for (int row = 0; row < observed.length; row++) {
      if (!Double.isNaN(observed[row])) {
        s[count] = simulated[row];
        o[count++] = observed[row];
      }
    }
    return count == o.length
        ? new Pairs(s, o)
        : new Pairs(Arrays.copyOf(s, count), Arrays.copyOf(o, count));
  }

  /** Returns the pairs of all gauges, end to end. */
  static Pairs joined(Simulated run, Observations observations) {
    return of(
        Arrays.stream(run.flows()).flatMapToDouble(Arrays::stream).toArray(),
        observations.gauges().stream()
            .flatMapToDouble(gauge -> Arrays.stream(gauge.observed()))
            .toArray());
  }

  /**
   * Deals a value for each of the {@link #joined} pairs back to the gauges' rows, with 0 in gaps.
   */
  static double[][] dealt(double[] values, Observations observations) {
    PrimitiveIterator.OfDouble next = Arrays.stream(values).iterator();
    double[][] rows = new double[observations.gauges().size()][];
    for (int i = 0; i < rows.length; i++) {
      double[] observed = observations.gauges().get(i).observed();
      rows[i] = new double[observed.length];
      for (int row = 0; row < observed.length; row++) {
        rows[i][row] = Double.isNaN(observed[row]) ? 0 : next.nextDouble();
      }
    }
    return rows;
  }

  /** Returns simulated less observed. */
  double[] errors() {
    double[] errors = new double[observed.length];
    Arrays.setAll(errors, i -> simulated[i] - observed[i]);
    return errors;
  }

  /** Returns what is added to a flow so that zero has a logarithm, as in MNiShed. */
  double offset() {
    return Sample.mean(observed) / 100;
  }

  Pairs logarithms() {
    double offset = offset();
    return new Pairs(logarithms(simulated, offset), logarithms(observed, offset));
  }

  private static double[] logarithms(double[] values, double offset) {
    double[] logarithms = new double[values.length];
    double[] shifted = Arrays.stream(values).map(value -> value + offset).toArray();
    LaneMath.log(shifted, logarithms, logarithms.length);
    return logarithms;
  }

  /** Returns the pairs less their means, over their standard deviations. */
  Pairs standardised() {
    return new Pairs(standardised(simulated), standardised(observed));
  }

  private static double[] standardised(double[] values) {
    double mean = Sample.mean(values);
    double deviation = Math.sqrt(Sample.variance(values));
    return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
  }

  Scorer scorer() {
    return new Scorer(observed).compare(simulated);
  }

  /** Returns mHM's correlation, which is Pearson's times (m - 1) / m for m pairs. */
  double shrunkCorrelation() {
    return scorer().correlation() * (observed.length - 1) / observed.length;
  }
}
