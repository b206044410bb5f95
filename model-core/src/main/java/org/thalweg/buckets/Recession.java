package org.thalweg.buckets;

import org.thalweg.numerics.Elementary;

/** The law by which a store drains, dh/dt = -h^b / tau. */
public final class Recession {
  double coefficient;
  double exponent;
  private double linearShare;

  Recession() {}

  /**
   * Returns storage over flow in the steady state, tau^(1/b) / Q^(1 - 1/b). Unlike tau, it can be
   * compared between reservoirs with different exponents.
   *
   * @param coefficient tau [d mm^(b-1)]
   * @param exponent b
   * @param flow the reservoir's steady outflow Q [mm d-1]
   * @return days; tau = 400, b = 2 and Q = 4 give 10
   * @throws IllegalArgumentException unless all three are positive
   */
  public static double meanResidenceTime(double coefficient, double exponent, double flow) {
    if (!(coefficient > 0 && exponent > 0 && flow > 0)) {
      throw new IllegalArgumentException("the coefficient, exponent and flow must be above 0");
    }
    return StrictMath.pow(coefficient, 1 / exponent) / StrictMath.pow(flow, 1 - 1 / exponent);
  }

  /** Returns the share of a linear store that leaves in a day, given its timescale [d]. */
  static double dailyShare(double timescale) {
    return 1 - StrictMath.exp(-1 / timescale);
  }

  void load(Settings settings, int reservoir) {
    coefficient = settings.get(Setting.RECESSION_COEFF, reservoir);
    exponent = settings.get(Setting.RECESSION_EXPONENTS, reservoir);
    linearShare = dailyShare(coefficient);
  }

  boolean isLinear() {
    return exponent == 1;
  }

  /** Returns the rate h^b / tau [mm d-1]. */
  double rate(double depth) {
    return (isLinear() ? depth : Elementary.pow(depth, exponent)) / coefficient;
  }

  /**
   * Returns what leaves in a day if the law {@link #isLinear} [mm]. See {@link Drainage} if not.
   */
  double linearOutflow(double depth) {
    return depth * linearShare;
  }
}
