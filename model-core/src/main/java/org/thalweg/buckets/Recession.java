package org.thalweg.buckets;

import org.thalweg.numerics.Elementary;
import org.thalweg.numerics.LaneMath;

/** The drainage of a store under dh/dt = -h^b / tau, integrated exactly over one day. */
public final class Recession {
  private final double[] coefficient;
  private final double[] exponent;
  private final double[] linearShare;
  private final double[] inward;
  private final double[] outward;
  private final double[] shift;
  private final double[] base;
  private final double[] power;

  Recession(int lanes) {
    coefficient = new double[lanes];
    exponent = new double[lanes];
    linearShare = new double[lanes];
    inward = new double[lanes];
    outward = new double[lanes];
    shift = new double[lanes];
    base = new double[lanes];
    power = new double[lanes];
  }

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

  void load(int lane, Settings settings, int reservoir) {
    double tau = settings.get(Setting.RECESSION_COEFF, reservoir);
    double b = settings.get(Setting.RECESSION_EXPONENTS, reservoir);
    coefficient[lane] = tau;
    exponent[lane] = b;
    linearShare[lane] = dailyShare(tau);
    inward[lane] = b == 1 ? 1 : 1 - b;
    outward[lane] = 1 / inward[lane];
    shift[lane] = (b - 1) / tau;
  }

  boolean isLinear(int lane) {
    return exponent[lane] == 1;
  }

  /** Returns the rate h^b / tau [mm d-1]. */
  double rate(int lane, double depth) {
    return (isLinear(lane) ? depth : Elementary.pow(depth, exponent[lane])) / coefficient[lane];
  }

  /** Returns what leaves a lane that {@link #isLinear} in a day [mm]. */
  double linearOutflow(int lane, double depth) {
    return depth * linearShare[lane];
  }

  /** Replaces depths, none negative, with what leaves them in a day [mm]. */
  void toOutflow(double[] depth, int lanes) {
    for (int i = 0; i < lanes; i++) {
      base[i] = depth[i] > 0 ? depth[i] : 1;
    }
    LaneMath.pow(base, inward, power, lanes);
    for (int i = 0; i < lanes; i++) {
      // Below b = 1 a store runs dry in finite time, and the sum then passes zero.
      base[i] = Math.max(power[i] + shift[i], 0);
    }
    LaneMath.pow(base, outward, power, lanes);
    for (int i = 0; i < lanes; i++) {
      depth[i] = isLinear(i) ? linearOutflow(i, depth[i]) : Math.max(depth[i] - power[i], 0);
    }
  }
}
