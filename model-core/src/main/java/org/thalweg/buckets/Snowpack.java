package org.thalweg.buckets;

/** Snow on each lane: it falls at or below 0 degC, sublimates, and melts by degree-days. */
final class Snowpack {
  /** The specific heat of water over the latent heat of fusion [K-1]. */
  private static final double RAIN_HEAT = 4186.0 / 334_000;

  /** Snow water equivalent [mm]. */
  final double[] depth;

  /** The warmth of the last day that found no snow to melt [K d]. */
  final double[] spareHeat;

  private final double[] meltFactor;
  private final double rainHeat;

  Snowpack(int lanes, boolean rainOnSnow) {
    depth = new double[lanes];
    spareHeat = new double[lanes];
    meltFactor = new double[lanes];
    rainHeat = rainOnSnow ? RAIN_HEAT : 0;
  }

  void load(int lane, Settings settings) {
    meltFactor[lane] = settings.get(Setting.MELT_FACTOR);
  }

  /**
   * Takes a lane through a day.
   *
   * @param input precipitation less evapotranspiration [mm]
   * @param rain precipitation alone, whose heat melts snow [mm]
   * @return what reaches the ground [mm]; negative if the snow could not meet the demand
   */
  double step(int lane, double input, double rain, double temperature) {
    double snow = depth[lane];
    double passed = input;
    if (input < 0 || temperature <= 0) {
      snow += input;
      passed = 0;
      if (snow < 0) {
        passed = snow;
        snow = 0;
      }
    }
    double spare = 0;
    if (temperature > 0) {
      double factor = meltFactor[lane];
      double potential = factor * temperature + rainHeat * temperature * rain;
      double melt = potential < snow ? potential : snow;
      snow -= melt;
      passed += melt;
      spare = factor > 0 ? (potential - melt) / factor : 0;
    }
    depth[lane] = snow;
    spareHeat[lane] = spare;
    return passed;
  }
}
