package org.thalweg.numerics;

/**
 * {@link Elementary}'s functions over the first lanes of arrays, with its bits, and with SIMD where
 * that pays. {@code log} and {@code pow} do not work in place.
 */
public final class LaneMath {
  private LaneMath() {}

  /** Gets the SIMD code compiled now, for a job that is known to be long enough to repay it. */
  public static void prepareForLargeJob() {
    Simd.SHARED.hurry();
  }

  /** Sets {@code out = exp(x)}. */
  public static void exp(double[] x, double[] out, int lanes) {
    exp(Simd.SHARED.kernelsFor(lanes), x, out, lanes);
  }

  /** Sets {@code out = ln x}. */
  public static void log(double[] x, double[] out, int lanes) {
    requireDistinct(x, out);
    log(Simd.SHARED.kernelsFor(lanes), x, out, lanes);
  }

  /** Sets {@code out = x^y}. */
  public static void pow(double[] x, double[] y, double[] out, int lanes) {
    requireDistinct(x, out);
    pow(Simd.SHARED.kernelsFor(lanes), x, y, out, lanes);
  }

  /** Sets {@code out = x^y}. */
  public static void pow(double[] x, double y, double[] out, int lanes) {
    requireDistinct(x, out);
    pow(Simd.SHARED.kernelsFor(lanes), x, y, out, lanes);
  }

  /** Sets {@code out = x^(2/3)} for finite x that are not negative. */
  public static void twoThirdsPower(double[] x, double[] out, int lanes) {
    twoThirdsPower(Simd.SHARED.kernelsFor(lanes), x, out, lanes);
  }

  private static void requireDistinct(double[] x, double[] out) {
    if (x == out) {
      throw new IllegalArgumentException("a logarithm cannot be taken in place");
    }
  }

  // Below, the kernels go as far as they can; the scalar twin takes the next vector's worth of
  // lanes, or all of them if there are no kernels.

  static void exp(Kernels simd, double[] x, double[] out, int lanes) {
    for (int i = simd == null ? 0 : simd.exp(x, 1, out, 0, lanes); i < lanes; i++) {
      out[i] = Elementary.exp(x[i]);
    }
  }

  static void twoThirdsPower(Kernels simd, double[] x, double[] out, int lanes) {
    for (int i = simd == null ? 0 : simd.twoThirdsPower(x, out, lanes); i < lanes; i++) {
      out[i] = Elementary.twoThirdsPower(x[i]);
    }
  }

  static void log(Kernels simd, double[] x, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        int stop = simd.startLog(x, out, i, lanes);
        simd.finishLog(x, Double.NEGATIVE_INFINITY, out, i, stop);
        i = stop;
      }
      for (int end = scalarEnd(simd, i, lanes); i < end; i++) {
        out[i] = Elementary.log(x[i]);
      }
    }
  }

  static void pow(Kernels simd, double[] x, double[] y, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        int stop = simd.startLog(x, out, i, lanes);
        simd.finishLog(x, Elementary.LOG_OF_ZERO, out, i, stop);
        simd.multiply(y, out, i, stop);
        i = simd.exp(out, 1, out, i, stop);
      }
      for (int end = scalarEnd(simd, i, lanes); i < end; i++) {
        out[i] = Elementary.pow(x[i], y[i]);
      }
    }
  }

  static void pow(Kernels simd, double[] x, double y, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        int stop = simd.startLog(x, out, i, lanes);
        simd.finishLog(x, Elementary.LOG_OF_ZERO, out, i, stop);
        i = simd.exp(out, y, out, i, stop);
      }
      for (int end = scalarEnd(simd, i, lanes); i < end; i++) {
        out[i] = Elementary.pow(x[i], y);
      }
    }
  }

  private static int scalarEnd(Kernels simd, int from, int to) {
    return simd == null ? to : Math.min(from + simd.width(), to);
  }
}
