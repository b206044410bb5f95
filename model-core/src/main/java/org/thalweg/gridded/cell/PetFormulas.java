package org.thalweg.gridded.cell;

import org.thalweg.model.Clock;
import org.thalweg.numerics.Elementary;

/** Daily potential evapotranspiration [mm], with mHM's constants. Temperatures are in degC. */
final class PetFormulas {
  private static final double LATENT_HEAT = 2.45e6; // J kg-1
  private static final double PSYCHROMETRIC = 0.0646; // kPa K-1
  private static final double AIR_HEAT_CAPACITY = 1.225 * 1005; // J m-3 K-1
  private static final double SOLAR_CONSTANT = 1367; // W m-2

  /** The depth that 1 W m-2 evaporates in a day [mm]. */
  private static final double MM_PER_WATT = Clock.SECONDS_PER_DAY / LATENT_HEAT;

  private PetFormulas() {}

  /** An angle by its sine and cosine. */
  record Angle(double sin, double cos) {
    static Angle ofRadians(double radians) {
      return new Angle(StrictMath.sin(radians), StrictMath.cos(radians));
    }
  }

  /** The sun on one day: its declination, and its strength relative to the year's mean. */
  record Sun(Angle declination, double strength) {
    static Sun on(int dayOfYear) {
      double season = 2 * Math.PI * dayOfYear / 365;
      return new Sun(
          Angle.ofRadians(0.409 * StrictMath.sin(season - 1.39)),
          1 + 0.033 * StrictMath.cos(season));
    }

    /** Returns the day's radiation above the atmosphere, as the depth it would evaporate [mm]. */
    double radiation(Angle latitude) {
      double sines = latitude.sin * declination.sin;
      double cosines = latitude.cos * declination.cos;
      double cosSunset = Math.max(-1, Math.min(-sines / cosines, 1));
      double sinSunset = Math.sqrt((1 - cosSunset) * (1 + cosSunset));
      return MM_PER_WATT
          / Math.PI
          * SOLAR_CONSTANT
          * strength
          * (StrictMath.acos(cosSunset) * sines + cosines * sinSunset);
    }
  }

  /** Hargreaves and Samani (1985), from {@link Sun#radiation}. */
  static double hargreavesSamani(
      double coefficient, double radiation, double mean, double lowest, double highest) {
    return coefficient
        * radiation
        * Math.max(mean + 17.8, 0)
        * Math.sqrt(Math.max(highest - lowest, 0));
  }

  /** Priestley and Taylor (1972), from net radiation [W m-2]. */
  static double priestleyTaylor(double coefficient, double temperature, double netRadiation) {
    double slope = saturationSlope(temperature, saturationPressure(temperature));
    return coefficient * slope / (PSYCHROMETRIC + slope) * Math.max(netRadiation, 0) * MM_PER_WATT;
  }

  /**
   * Monteith (1965). The result is negative where dew forms.
   *
   * @param netRadiation [W m-2]
   * @param vapourPressure [Pa]
   * @param conductance of the air, 1 over its resistance [m s-1]
   * @param surfaceResistance [s m-1]
   */
  static double penmanMonteith(
      double temperature,
      double netRadiation,
      double vapourPressure,
      double conductance,
      double surfaceResistance) {
    double saturation = saturationPressure(temperature);
    double slope = saturationSlope(temperature, saturation);
    double drying = AIR_HEAT_CAPACITY * (saturation - vapourPressure / 1000) * conductance;
    return MM_PER_WATT
        * (slope * Math.max(netRadiation, 0) + drying)
        / (slope + PSYCHROMETRIC * (1 + surfaceResistance * conductance));
  }

  /** Tetens' formula [kPa]. */
  private static double saturationPressure(double temperature) {
    return 0.6108 * Elementary.exp(17.27 * temperature / (temperature + 237.3));
  }

  private static double saturationSlope(double temperature, double saturation) {
    return 4098 * saturation / ((temperature + 237.3) * (temperature + 237.3));
  }
}
