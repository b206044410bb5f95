package org.thalweg.flex;

import java.util.Arrays;
import org.thalweg.model.Clock;

/**
 * Potential evapotranspiration from temperature and latitude: PET = Ra (T + 5) / (100 lambda) above
 * -5 degC. Sources: Oudin et al. (2005), J. Hydrol. 303, 290-306; for Ra, FAO paper 56, equation
 * 21.
 */
final class Oudin {
  private static final double SOLAR_CONSTANT = 0.0820 * 24 * 60; // MJ m-2 d-1
  private static final double LATENT_HEAT = 2.45; // MJ kg-1
  private static final int DAYS = 366;

  /** Ra / (100 lambda) for each day of the year, per unit of time. */
  private final double[] perKelvin = new double[DAYS + 1];

  Oudin(double degreesNorth, TimeBase timeBase) {
    double days = timeBase.seconds / (double) Clock.SECONDS_PER_DAY;
    Arrays.setAll(perKelvin, day -> days * radiation(degreesNorth, day) / (100 * LATENT_HEAT));
  }

  /** Returns the radiation at the top of the atmosphere [MJ m-2 d-1]; 32.2 at 20 S on day 246. */
  static double radiation(double degreesNorth, int dayOfYear) {
    double latitude = Math.toRadians(degreesNorth);
    double season = 2 * Math.PI * dayOfYear / 365;
    double declination = 0.409 * StrictMath.sin(season - 1.39);
    double sines = StrictMath.sin(latitude) * StrictMath.sin(declination);
    double cosines = StrictMath.cos(latitude) * StrictMath.cos(declination);
    double sunset = StrictMath.acos(Math.max(-1, Math.min(1, -sines / cosines)));
    double nearness = 1 + 0.033 * StrictMath.cos(season);
    double exposure = sunset * sines + cosines * StrictMath.sin(sunset);
    return SOLAR_CONSTANT / Math.PI * nearness * Math.max(exposure, 0);
  }

  /** Returns PET [mm per unit of time] at a temperature [degC]. */
  double demand(double temperature, int dayOfYear) {
    return perKelvin[dayOfYear] * Math.max(temperature + 5, 0);
  }
}
