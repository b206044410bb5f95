package org.thalweg.buckets.weather;

import org.thalweg.Internal;
import org.thalweg.numerics.Elementary;

/**
 * Thornthwaite's reference evapotranspiration for single days. Source: Chang et al. (2019), Irrig.
 * Drain. 68, doi:10.1002/ird.2309.
 */
@Internal
public record Thornthwaite(double heatIndex, double exponent) {
  private static final double HOT = 26;

  /** Makes the formula for a climate, given the mean temperature of each month [degC]. */
  public static Thornthwaite of(double[] monthlyNormals) {
    double index = 0;
    for (double normal : monthlyNormals) {
      index += StrictMath.pow(0.2 * Math.max(normal, 0), 1.514);
    }
    double squared = index * index;
    return new Thornthwaite(
        index, 6.75e-7 * squared * index - 7.71e-5 * squared + 1.7912e-2 * index + 0.49239);
  }

  /** Returns the hours from sunrise to sunset. Source: FAO-56, equations 24, 25 and 34. */
  public static double photoperiod(double latitude, int dayOfYear) {
    double declination = 0.409 * StrictMath.sin(2 * Math.PI * dayOfYear / 365 - 1.39);
    double cosine = -StrictMath.tan(Math.toRadians(latitude)) * StrictMath.tan(declination);
    return 24 / Math.PI * StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
  }

  /** Returns a day's depth [mm], given its extremes [degC] and its photoperiod [h]. */
  double evapotranspiration(double lowest, double highest, double photoperiod) {
    double effective = 0.345 * (3 * highest - lowest);
    if (Double.isNaN(effective)) {
      return Double.NaN;
    }
    if (effective <= 0) {
      return 0;
    }
    double monthly =
        effective > HOT
            ? -415.85 + 32.24 * effective - 0.43 * effective * effective
            : 16 * Elementary.pow(10 * effective / heatIndex, exponent);
    return monthly * photoperiod / 360;
  }
}
