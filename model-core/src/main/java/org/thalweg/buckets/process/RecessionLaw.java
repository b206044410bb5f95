package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.numerics.Elementary;

/** The law by which a store drains, dh/dt = -h^b / tau. */
final class RecessionLaw {
  double coefficient;
  double exponent;
  private double linearShare;

  /** Returns the share of a linear store that leaves in a day, given its timescale [d]. */
  static double dailyShare(double timescale) {
    return 1 - StrictMath.exp(-1 / timescale);
  }

  void load(SettingValues settings, int reservoir) {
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
   * Returns what leaves in a day if the law {@link #isLinear} [mm]. See {@link PowerLawDrain} if
   * not.
   */
  double linearOutflow(double depth) {
    return depth * linearShare;
  }
}
