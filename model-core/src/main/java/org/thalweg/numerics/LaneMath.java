package org.thalweg.numerics;

/** {@link Elementary}'s functions over the first values of arrays. */
public final class LaneMath {
  private LaneMath() {}

  /** Sets {@code out = exp(x)}. */
  public static void exp(double[] x, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.exp(x[i]);
    }
  }

  /** Sets {@code out = ln x}. */
  public static void log(double[] x, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.log(x[i]);
    }
  }

  /** Sets {@code out = x^y}. */
  public static void pow(double[] x, double[] y, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.pow(x[i], y[i]);
    }
  }

  /** Sets {@code out = x^y}. */
  public static void pow(double[] x, double y, double[] out, int lanes) {
    for (int i = 0; i < lanes; i++) {
      out[i] = Elementary.pow(x[i], y);
    }
  }
}
