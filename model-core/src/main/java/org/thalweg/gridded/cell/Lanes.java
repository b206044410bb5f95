package org.thalweg.gridded.cell;

/** Arithmetic on whole arrays. Each runs over the length of its first argument. */
final class Lanes {
  private Lanes() {}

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

  /** Multiplies by one less a share. */
  static void multiplyByRest(double[] values, double[] share, double[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] = values[i] * (1 - share[i]);
    }
  }

  /** Divides the first lanes of an array, in place. */
  static void divideBy(double[] divisors, double[] values) {
    for (int i = 0; i < divisors.length; i++) {
      values[i] /= divisors[i];
    }
  }
}
