package org.thalweg.buckets.process;

/** The error function to 1e-15, by Taylor series about tabled points: the same bits everywhere. */
public final class Erf {
  private static final int POINTS_PER_UNIT = 16;
  private static final int TERMS = 10;

  /** Beyond this, erf rounds to 1. */
  private static final int LIMIT = 6;

  private static final double[][] TAYLOR = new double[LIMIT * POINTS_PER_UNIT + 1][];

  static {
    for (int point = 0; point < TAYLOR.length; point++) {
      TAYLOR[point] = coefficients(point / (double) POINTS_PER_UNIT);
    }
  }

  private Erf() {}

  public static double of(double x) {
    double size = Math.abs(x);
    if (size >= LIMIT) {
      return Math.signum(x);
    }
    int point = (int) (size * POINTS_PER_UNIT + 0.5);
    double offset = size - point / (double) POINTS_PER_UNIT;
    double sum = 0;
    for (int n = TERMS - 1; n >= 0; n--) {
      sum = sum * offset + TAYLOR[point][n];
    }
    return Math.copySign(Math.min(sum, 1), x);
  }

  /** The value is from Abramowitz and Stegun 7.1.6, and the rest from y'' = -2 x y'. */
  private static double[] coefficients(double x) {
    double series = 0;
    double term = x;
    for (int n = 1; series + term != series; n++) {
      series += term;
      term *= 2 * x * x / (2 * n + 1);
    }
    double[] c = new double[TERMS];
    c[1] = 2 / Math.sqrt(Math.PI) * StrictMath.exp(-x * x);
    c[0] = c[1] * series;
    for (int n = 0; n + 2 < TERMS; n++) {
      c[n + 2] = -2 * (x * (n + 1) * c[n + 1] + n * c[n]) / ((n + 1) * (n + 2));
    }
    return c;
  }
}
