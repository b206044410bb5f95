package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.weather.Phenology;

/** One day's weather in a basin. */
public final class Day {
  public double precipitation;
  double temperature;

  /** The share of the day that is above freezing. */
  double thaw;

  /** Potential evapotranspiration from land [mm]; negative for condensation. */
  public double landDemand;

  /** Evaporation from lakes [mm]. */
  public double lakeDemand;

  private double scale;
  private double leafOut;

  public void load(SettingValues settings) {
    scale = settings.get(Setting.ET_SCALE);
    leafOut = settings.get(Setting.LEAFOUT_GDD);
  }

  /** Sets the weather. The demand is not yet scaled by the basin's own factor. */
  public void set(double precipitation, double temperature, double thaw, double demand) {
    this.precipitation = precipitation;
    this.temperature = temperature;
    this.thaw = thaw;
    landDemand = demand * scale;
    lakeDemand = landDemand;
  }

  /** Scales the land's demand by the state of the canopy. */
  public void applyCanopy(Phenology phenology, double degreeDays, double senescence) {
    landDemand *= phenology.coefficient(degreeDays, leafOut, senescence);
  }

  /** Tells whether a value is missing that the day cannot do without. */
  boolean isGap(boolean snow) {
    return Double.isNaN(precipitation + landDemand) || (snow && Double.isNaN(temperature));
  }
}
