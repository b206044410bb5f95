package org.thalweg.numerics;

/**
 * {@link Elementary}'s functions over the first lanes of arrays, with its bits, and with SIMD where
 * that pays. {@code out} may be the array {@code x}, but not the array {@code y}.
 */
public final class LaneMath {
  private LaneMath() {}

  /** Gets the SIMD code compiled early. Worth a spare thread while a large job's inputs load. */
  public static void prepareForLargeJob() {
    Simd.SHARED.hurry();
  }

  /** Sets {@code out = exp(x)}. */
  public static void exp(double[] x, double[] out, int lanes) {
    exp(Simd.SHARED.kernelsFor(lanes), x, 1, out, 0, lanes);
  }

  /** Sets {@code out = ln x}. */
  public static void log(double[] x, double[] out, int lanes) {
    log(Simd.SHARED.kernelsFor(lanes), x, out, lanes);
  }

  /** Sets {@code out = x^y}. Lanes where x is zero cost little. */
  public static void pow(double[] x, double[] y, double[] out, int lanes) {
    pow(Simd.SHARED.kernelsFor(lanes), x, y, out, lanes);
  }

  /** Sets {@code out = x^y}. Lanes where x is zero cost little. */
  public static void pow(double[] x, double y, double[] out, int lanes) {
    pow(Simd.SHARED.kernelsFor(lanes), x, y, out, lanes);
  }

  // Below, the kernels go as far as they can; the scalar twin takes the next vector's worth of
  // lanes, or all of them if there are no kernels.

  static void exp(Kernels simd, double[] x, double scale, double[] out, int from, int to) {
    for (int i = from; i < to; ) {
      if (simd != null) {
        i = simd.exp(x, scale, out, i, to);
      }
      for (int end = scalarEnd(simd, i, to); i < end; i++) {
        out[i] = Elementary.exp(x[i] * scale);
      }
    }
  }

  static void log(Kernels simd, double[] x, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        i = simd.log(x, Double.NEGATIVE_INFINITY, out, i, lanes);
      }
      for (int end = scalarEnd(simd, i, lanes); i < end; i++) {
        out[i] = Elementary.log(x[i]);
      }
    }
  }

  static void pow(Kernels simd, double[] x, double[] y, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        int stop = simd.log(x, Elementary.LOG_OF_ZERO, out, i, lanes);
        simd.multiply(y, out, i, stop);
        exp(simd, out, 1, out, i, stop);
        i = stop;
      }
      for (int end = scalarEnd(simd, i, lanes); i < end; i++) {
        out[i] = Elementary.pow(x[i], y[i]);
      }
    }
  }

  static void pow(Kernels simd, double[] x, double y, double[] out, int lanes) {
    for (int i = 0; i < lanes; ) {
      if (simd != null) {
        int stop = simd.log(x, Elementary.LOG_OF_ZERO, out, i, lanes);
        exp(simd, out, y, out, i, stop);
        i = stop;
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
