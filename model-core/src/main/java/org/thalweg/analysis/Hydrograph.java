package org.thalweg.analysis;

import java.util.Arrays;

/** An evenly spaced record of observed discharge, perhaps with the precipitation that caused it. */
public final class Hydrograph {
  private final double[] discharge;
  private final double stepDays;
  private final double[] precipitation;

  private Hydrograph(double[] discharge, double stepDays, double[] precipitation) {
    this.discharge = discharge;
    this.stepDays = stepDays;
    this.precipitation = precipitation;
  }

  /**
   * Copies a record.
   *
   * @param discharge NaN in gaps, and never negative. With [mm d-1], storages come out in [mm]
   * @param stepDays the time between values [d]
   */
  public static Hydrograph of(double[] discharge, double stepDays) {
    if (!(stepDays > 0 && Double.isFinite(stepDays))) {
      throw new IllegalArgumentException("the step must be above 0 days, not " + stepDays);
    }
    for (int i = 0; i < discharge.length; i++) {
      if (discharge[i] < 0 || Double.isInfinite(discharge[i])) {
        throw new IllegalArgumentException(
            "discharge cannot be " + discharge[i] + " at index " + i + "; mark gaps with NaN");
      }
    }
    return new Hydrograph(discharge.clone(), stepDays, null);
  }

  /** Returns this record with a precipitation rate for each step [mm d-1]. */
  public Hydrograph withPrecipitation(double[] rates) {
    if (rates.length != size()) {
      throw new IllegalArgumentException(
          rates.length + " values of precipitation do not go with " + size() + " of discharge");
    }
    return new Hydrograph(discharge, stepDays, rates.clone());
  }

  int size() {
    return discharge.length;
  }

  double stepDays() {
    return stepDays;
  }

  double days() {
    return size() * stepDays;
  }

  double[] discharge() {
    return discharge;
  }

  boolean hasPrecipitation() {
    return precipitation != null;
  }

  /** Returns the discharge with its mean in each gap. */
  double[] filledDischarge() {
    return filled(discharge, Moments.mean(Metrics.present(discharge)));
  }

  /** Returns the precipitation with zero in each gap. */
  double[] filledPrecipitation() {
    return filled(precipitation, 0);
  }

  private static double[] filled(double[] values, double fill) {
    return Arrays.stream(values).map(value -> Double.isFinite(value) ? value : fill).toArray();
  }

  /**
   * Marks the steps on which, and for a while before which, precipitation is below a threshold.
   *
   * @param antecedent a; as in MNiShed, the while is a (a + 1) / 2 steps
   */
  boolean[] drySteps(double threshold, int antecedent) {
    long memory = antecedent * (antecedent + 1L) / 2;
    boolean[] dry = new boolean[size()];
    long wetUntil = -1;
    for (int t = 0; t < dry.length; t++) {
      if (hasPrecipitation() && !(precipitation[t] < threshold)) {
        wetUntil = t + memory;
      }
      dry[t] = t > wetUntil;
    }
    return dry;
  }
}
