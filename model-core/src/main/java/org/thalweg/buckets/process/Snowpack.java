package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;

/** Snow, which falls at or below 0 degC, sublimates, and melts by degree-days. */
final class Snowpack {
  /** The specific heat of water over the latent heat of fusion [K-1]. */
  private static final double RAIN_HEAT = 4186.0 / 334_000;

  /** Snow water equivalent [mm]. */
  double depth;

  /** The melt of the last day that found no snow [mm]. */
  private double unusedMelt;

  private final double rainHeat;
  private double meltFactor;

  Snowpack(boolean rainOnSnow) {
    rainHeat = rainOnSnow ? RAIN_HEAT : 0;
  }

  void load(SettingValues settings) {
    meltFactor = settings.get(Setting.MELT_FACTOR);
  }

  /**
   * Takes a day.
   *
   * @param input precipitation less evapotranspiration [mm]
   * @return what reaches the ground [mm]; negative if the snow could not meet the demand
   */
  double step(double input, Day day) {
    double passed = input;
    if (input < 0 || day.temperature <= 0) {
      depth += input;
      passed = 0;
      if (depth < 0) {
        passed = depth;
        depth = 0;
      }
    }
    unusedMelt = 0;
    return day.temperature > 0 ? passed + melt(day) : passed;
  }

  private double melt(Day day) {
    double potential = (meltFactor + rainHeat * day.precipitation) * day.temperature;
    double melt = potential < depth ? potential : depth;
    depth -= melt;
    unusedMelt = potential - melt;
    return melt;
  }

  /** Returns the warmth of the last day that found no snow to melt [K d]. */
  double spareHeat() {
    return unusedMelt > 0 && meltFactor > 0 ? unusedMelt / meltFactor : 0;
  }
}
