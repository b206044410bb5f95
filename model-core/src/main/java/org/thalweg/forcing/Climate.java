package org.thalweg.forcing;

import org.thalweg.model.Clock;
import org.thalweg.model.Weather;

/** What the weather of a river basin is usually like, as evidence of wrong units. */
public final class Climate {
  private static final double SECONDS_PER_YEAR = 365.25 * Clock.SECONDS_PER_DAY;

  private Climate() {}

  /** Returns a depth per record as millimetres a year. */
  public static double perYear(double depth, int recordSeconds) {
    return depth * SECONDS_PER_YEAR / recordSeconds;
  }

  /** Tells whether a mean over cells and records is one that most basins could have. */
  public static boolean isUsual(Weather kind, double mean, int recordSeconds) {
    return switch (kind) {
      case PRECIPITATION, POTENTIAL_EVAPOTRANSPIRATION ->
          perYear(mean, recordSeconds) >= 120 && perYear(mean, recordSeconds) <= 6000;
      case TEMPERATURE, MEAN_TEMPERATURE, MINIMUM_TEMPERATURE, MAXIMUM_TEMPERATURE ->
          mean >= -70 && mean <= 55;
      case NET_RADIATION -> mean >= -100 && mean <= 400;
      case VAPOUR_PRESSURE -> mean >= 50 && mean <= 6000;
      case WIND_SPEED -> mean >= 0.05 && mean <= 40;
      case SHORTWAVE_RADIATION -> mean >= 35 && mean <= 450;
      case RELATIVE_HUMIDITY -> mean >= 2;
    };
  }

  /** Returns the likely reason for a value outside the bounds, as advice. */
  public static String advice(Weather kind, double value) {
    if (kind.units().equals("degC") && value > 170 && value < 340) {
      return "the values look like kelvin: set the attribute units = \"K\", or 'units: K' in a Thalweg config";
    }
    if (kind.units().equals("degC") && value > -340 && value < -200) {
      return "the values look like degrees Celsius: set the attribute units = \"degC\"";
    }
    if (Math.abs(value) == 9999 || value == -999 || value == 99999 || Math.abs(value) > 1e15) {
      return "it looks like a mark for missing data: fill the gap";
    }
    if (kind == Weather.POTENTIAL_EVAPOTRANSPIRATION && value < 0) {
      return "evaporation must count as positive: change the sign, and set condensation to 0";
    }
    return kind.isDepth() && value > 0
        ? "check the units, and that the values are not a running accumulation"
        : "correct the value or the units";
  }
}
