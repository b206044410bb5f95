package org.thalweg.buckets.weather;

import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;

/**
 * A crop coefficient that rises with growing degree-days and falls in autumn.
 *
 * @param baseTemperature above which degree-days count [degC]
 * @param fullCanopy the degree-days at which green-up is complete [K d]
 * @param byPhotoperiod whether senescence follows the length of the day, not the day of the year
 * @param senescenceStart the day of the year, or the photoperiod [h], at which leaves start to fall
 * @param senescenceSpan the days, or the hours of shortening, that this takes
 */
@Internal
public record Phenology(
    double baseTemperature,
    double fullCanopy,
    double dormantCoefficient,
    double fullCoefficient,
    boolean byPhotoperiod,
    double senescenceStart,
    double senescenceSpan) {

  private static final double SHORTEST_RAMP = 1e-9;

  /** Returns what a day adds to the degree-days [K d]; nothing if its temperature is missing. */
  public static double degreeDays(double temperature, double base) {
    return temperature > base ? temperature - base : 0;
  }

  /**
   * Returns the share of the canopy that has fallen.
   *
   * @param lengthening the change in photoperiod about that day [h]
   */
  double senescence(int dayOfYear, double photoperiod, double lengthening) {
    if (!byPhotoperiod) {
      return ramp(dayOfYear - senescenceStart, senescenceSpan);
    }
    return lengthening <= 0 ? ramp(senescenceStart - photoperiod, senescenceSpan) : 0;
  }

  public double coefficient(double degreeDays, double leafOut, double senescence) {
    double green = ramp(degreeDays - leafOut, fullCanopy - leafOut);
    return dormantCoefficient + (fullCoefficient - dormantCoefficient) * green * (1 - senescence);
  }

  public void identify(Fingerprint print) {
    print.add(baseTemperature, fullCanopy, dormantCoefficient, fullCoefficient);
    print.add(byPhotoperiod ? 1 : 0, senescenceStart, senescenceSpan);
  }

  private static double ramp(double distance, double length) {
    if (distance <= 0) {
      return 0;
    }
    double span = Math.max(length, SHORTEST_RAMP);
    return distance >= span ? 1 : distance / span;
  }
}
