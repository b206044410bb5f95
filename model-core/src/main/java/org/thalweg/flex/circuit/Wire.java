package org.thalweg.flex.circuit;

import org.thalweg.equations.Expr;

/**
 * A value in each step. Within the segment that computes it, it is just an expression; anywhere
 * else it is a series over the block of steps.
 */
public final class Wire {
  /** The value in the open segment, if that knows it. */
  Expr expr;

  /** Whether it has or will have a series, and whether all lanes share that. */
  boolean exported;

  final boolean shared;
  double[] series;

  Wire(boolean shared) {
    this.shared = shared;
  }

  /**
   * Returns the block's values: {@code [step]} if lanes share them, or else {@code [step][lane]}.
   */
  public double[] series() {
    return series;
  }

  /** Makes an array the series, in place of its own. */
  public void bind(double[] values) {
    series = values;
  }

  double at(int step, int lane, int lanes) {
    return series[shared ? step : step * lanes + lane];
  }
}
