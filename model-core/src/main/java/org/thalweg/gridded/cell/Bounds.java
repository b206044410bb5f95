package org.thalweg.gridded.cell;

/** Limits and switches that need no branch. */
final class Bounds {

  /** Any depth or temperature difference that is not zero, times this, is far above 1. */
  static final double STEEP = 1e200;

  /** A capacity up to this counts as none [mm]. */
  static final double NO_CAPACITY = Math.ulp(1.0);

  private Bounds() {}

  /** Returns max(x, 0), exactly, in fewer instructions than {@link Math#max} takes. */
  static double positive(double x) {
    return 0.5 * (x + Math.abs(x));
  }

  /** Returns 1 over a capacity, or 0 if there is none. */
  static double inverse(double capacity) {
    return capacity > NO_CAPACITY ? 1 / capacity : 0;
  }
}
