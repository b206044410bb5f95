package org.thalweg.buckets;

/** One day's weather on each lane. */
final class Day {
  final double[] precipitation;
  final double[] temperature;

  /** The share of the day that is above freezing. */
  final double[] thaw;

  /** Potential evapotranspiration from land [mm]; negative for condensation. */
  final double[] landDemand;

  /** Evaporation from lakes [mm]. */
  final double[] lakeDemand;

  private final double[] scale;
  private final double[] leafOut;

  Day(int lanes) {
    precipitation = new double[lanes];
    temperature = new double[lanes];
    thaw = new double[lanes];
    landDemand = new double[lanes];
    lakeDemand = new double[lanes];
    scale = new double[lanes];
    leafOut = new double[lanes];
  }

  void load(int lane, Settings settings) {
    scale[lane] = settings.get(Setting.ET_SCALE);
    leafOut[lane] = settings.get(Setting.LEAFOUT_GDD);
  }

  /** Sets a lane's weather; the demand is not yet scaled by the lane's own factor. */
  void set(int lane, double rain, double warmth, double thawedShare, double demand) {
    precipitation[lane] = rain;
    temperature[lane] = warmth;
    thaw[lane] = thawedShare;
    landDemand[lane] = demand * scale[lane];
    lakeDemand[lane] = landDemand[lane];
  }

  /** Scales the land's demand by the state of the canopy. */
  void applyCanopy(int lane, Phenology phenology, double degreeDays, double senescence) {
    landDemand[lane] *= phenology.coefficient(degreeDays, leafOut[lane], senescence);
  }

  /** Tells whether a value is missing that the day cannot do without. All lanes agree in that. */
  boolean isGap(boolean snow) {
    return Double.isNaN(precipitation[0] + landDemand[0]) || (snow && Double.isNaN(temperature[0]));
  }
}
