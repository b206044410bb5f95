package org.thalweg.calibration.descent;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The bounds of a descent, the coordinates that it holds, and the lowest point that it has seen.
 */
abstract class Box implements Descent {
  final BitSet held = new BitSet();
  private final double lower;
  private final double upper;
  private double[] best;
  private double value = Double.POSITIVE_INFINITY;

  /** Takes bounds for all coordinates, which should be scaled alike. They may be infinite. */
  Box(double[] start, double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
    this.best = start.clone();
  }

  final double clip(double coordinate) {
    return Math.max(lower, Math.min(upper, coordinate));
  }

  /** Tells whether a coordinate may move with the sign of a direction. */
  final boolean mayMove(int axis, double coordinate, double direction) {
    return !held.get(axis)
        && !(coordinate <= lower && direction < 0)
        && !(coordinate >= upper && direction > 0);
  }

  /** Notes an evaluation, and tells whether it succeeded. */
  final boolean note(double[] point, double found, double[] gradient) {
    if (!Double.isFinite(found) || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
      return false;
    }
    if (found < value) {
      best = point;
      value = found;
    }
    return true;
  }

  final void forgetBest(double[] point) {
    best = point;
    value = Double.POSITIVE_INFINITY;
  }

  @Override
  public final double[] best() {
    return best.clone();
  }

  @Override
  public final double value() {
    return value;
  }

  @Override
  public void hold(int axis) {
    held.set(axis);
  }
}
