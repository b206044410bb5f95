package org.thalweg.routing.arma;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Turns a unit hydrograph into its response to one step's inflow. Inflow and outflow are both means
 * over a step, so ordinate j is h weighted by a triangle centred on j.
 *
 * <p>The integrals are HydPy's plain sums. A better quadrature would not give its coefficients.
 */
final class Ordinates {
  /** The most ordinates that a response may have. */
  static final int LIMIT = 100_000;

  private static final int SAMPLES = 1000;
  private static final int FINE_BLOCKS = 100;
  private static final double NEGLIGIBLE = 1e-9;
  private static final double VANISHED = 1e-10;

  /** With this many samples across the narrowest feature of h, more change only the last bits. */
  private static final double RESOLVING_SAMPLES = 100;

  private final UnitHydrograph hydrograph;
  private final Consumer<String> warnings;
  private final double[] counter = new double[SAMPLES];
  private final double[] times = new double[SAMPLES];
  private final double[] density = new double[SAMPLES];

  /** The integrals of h over one step, under a weight that falls from 1 and one that rises to 1. */
  private record Halves(double falling, double rising) {}

  private Ordinates(UnitHydrograph hydrograph, Consumer<String> warnings) {
    this.hydrograph = hydrograph;
    this.warnings = warnings;
    Arrays.setAll(counter, i -> i);
  }

  /** Returns ordinates that add up to 1, with their leading zeros. */
  static double[] of(UnitHydrograph hydrograph, Consumer<String> warnings) {
    if (!(hydrograph.mean() < LIMIT)) {
      throw tooLong();
    }
    return new Ordinates(hydrograph, warnings).collect(0);
  }

  /** Returns just so many ordinates, where a hydrograph much like this one ends. */
  static double[] first(UnitHydrograph hydrograph, int count) {
    return Arrays.copyOf(new Ordinates(hydrograph, warning -> {}).collect(count), count);
  }

  private double[] collect(int count) {
    DoubleStream.Builder kept = DoubleStream.builder();
    double total = 0;
    double largest = 0;
    double carried = 0;
    for (int lag = 0; lag <= LIMIT; lag++) {
      Halves halves = integrate(lag, 1);
      double ordinate =
          lag == 0 && hydrograph.mean() < 1 ? fineFirst(halves) : carried + halves.falling;
      carried = halves.rising;
      total += ordinate;
      if (!Double.isFinite(total)) {
        throw new IllegalArgumentException("the unit hydrograph overflows with these parameters");
      }
      if (total > 0.9 && (count > 0 ? lag >= count : ordinate < NEGLIGIBLE)) {
        return normalise(kept.build().toArray(), total);
      }
      if ((ordinate < VANISHED && largest > VANISHED)
          || (total < 0.5 && lag > 10 * hydrograph.mean())) {
        return pureDelay();
      }
      largest = Math.max(largest, ordinate);
      kept.add(ordinate);
    }
    throw tooLong();
  }

  /**
   * Returns the first ordinate from 100,000 samples. Where fewer already resolve h, the difference
   * is the first term of the Euler-Maclaurin formula, which saves up to 99 % of the work.
   */
  private double fineFirst(Halves coarse) {
    double needed = RESOLVING_SAMPLES / (hydrograph.smoothOver() * SAMPLES);
    int blocks = (int) Math.min(FINE_BLOCKS, Math.max(1, Math.ceil(needed)));
    double sum = blocks == 1 ? coarse.falling : integrate(0, blocks).falling;
    double[] atEnd = new double[1];
    hydrograph.density(new double[] {1}, atEnd);
    double used = 1.0 / (blocks * SAMPLES);
    double wanted = 1.0 / (FINE_BLOCKS * SAMPLES);
    return sum + atEnd[0] * (used * used - wanted * wanted) / 12;
  }

  private Halves integrate(int start, int blocks) {
    double spacing = 1.0 / (blocks * SAMPLES);
    double sum = 0;
    double moment = 0;
    for (int block = 0; block < blocks; block++) {
      double first = block * SAMPLES;
      for (int i = 0; i < SAMPLES; i++) {
        times[i] = start + (first + counter[i]) * spacing;
      }
      hydrograph.density(times, density);
      for (int i = 0; i < SAMPLES; i++) {
        sum += density[i];
        moment += (first + counter[i]) * density[i];
      }
    }
    double rising = moment * spacing * spacing;
    return new Halves(sum * spacing - rising, rising);
  }

  private double[] normalise(double[] ordinates, double total) {
    if (Math.abs(total - 1) > 0.01) {
      warnings.accept(
          String.format(
              Locale.ROOT, "the ordinates add up to %.4f before they are scaled to 1", total));
    }
    return Coefficients.divide(ordinates, Coefficients.sum(ordinates));
  }

  private double[] pureDelay() {
    warnings.accept("the unit hydrograph is too sharp to integrate, so a pure delay replaces it");
    int whole = (int) hydrograph.mean();
    double[] ordinates = new double[whole + 2];
    ordinates[whole + 1] = hydrograph.mean() - whole;
    ordinates[whole] = 1 - ordinates[whole + 1];
    return ordinates;
  }

  private static IllegalArgumentException tooLong() {
    return new IllegalArgumentException(
        "the unit hydrograph lasts longer than the limit of " + LIMIT + " steps");
  }
}
