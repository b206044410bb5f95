package org.thalweg.numerics;

/**
 * Array forms of {@link Elementary}. Each works upwards from {@code from} in whole vectors.
 *
 * <p>They are short passes because the processor then overlaps more vectors: a logarithm in two
 * passes takes two thirds of the time that it takes in one.
 */
interface Kernels {

  /** Returns the number of lanes in a vector. */
  int width();

  /**
   * Sets {@code out} to the argument of the logarithm's series. Returns where it stopped: near
   * {@code to}, or at a vector with a value that is neither zero nor normal and positive.
   */
  int startLog(double[] x, double[] out, int from, int to);

  /** Turns what {@link #startLog} left into {@code ln x}, or {@code atZero} where x is zero. */
  void finishLog(double[] x, double atZero, double[] out, int from, int to);

  /** Sets {@code out = exp(x * scale)}, and returns where it stopped. */
  int exp(double[] x, double scale, double[] out, int from, int to);

  /** Sets {@code out = x^(2/3)} from the first lane on, and returns where it stopped. */
  int twoThirdsPower(double[] x, double[] out, int to);

  /** Multiplies {@code out} by {@code factor}. */
  void multiply(double[] factor, double[] out, int from, int to);
}
