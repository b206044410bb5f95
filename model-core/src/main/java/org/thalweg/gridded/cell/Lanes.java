package org.thalweg.gridded.cell;

import java.util.Arrays;

/** Arithmetic on whole arrays. Each runs over the length of its first argument. */
final class Lanes {
  private Lanes() {}

  /**
   * Tells whether all values are +0, many times faster than a loop would. A process may then skip
   * work, but must leave the bits that the work would: results may not depend on a cell's tile.
   */
  static boolean allZero(double[] values) {
    int last = values.length - 1;
    return Double.doubleToRawLongBits(values[0]) == 0
        && Arrays.equals(values, 0, last, values, 1, last + 1);
  }

  static void clear(double[] values) {
    Arrays.fill(values, 0);
  }

  static void copy(double[] values, double[] into) {
    System.arraycopy(values, 0, into, 0, values.length);
  }

  static void add(double[] values, double[] total) {
    for (int i = 0; i < values.length; i++) {
      total[i] += values[i];
    }
  }

  static void subtract(double[] a, double[] b, double[] into) {
    for (int i = 0; i < a.length; i++) {
      into[i] = a[i] - b[i];
    }
  }

  static void multiply(double[] a, double[] b, double[] into) {
    for (int i = 0; i < a.length; i++) {
      into[i] = a[i] * b[i];
    }
  }

  /** Divides the first lanes of an array, in place. */
  static void divideBy(double[] divisors, double[] values) {
    for (int i = 0; i < divisors.length; i++) {
      values[i] /= divisors[i];
    }
  }
}
