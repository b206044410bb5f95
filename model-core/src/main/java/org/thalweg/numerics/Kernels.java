package org.thalweg.numerics;

/**
 * Array forms of {@link Elementary}. Each works upwards from {@code from} in whole vectors, and
 * returns where it stopped: near {@code to}, or at a vector that holds an unusual value.
 */
interface Kernels {

  /** Returns the number of lanes in a vector. */
  int width();

  /** Sets {@code out = ln x}, or {@code atZero} where x is zero. */
  int log(double[] x, double atZero, double[] out, int from, int to);

  /** Sets {@code out = exp(x * scale)}. */
  int exp(double[] x, double scale, double[] out, int from, int to);

  /** Multiplies {@code out} by {@code factor}. */
  int multiply(double[] factor, double[] out, int from, int to);
}
