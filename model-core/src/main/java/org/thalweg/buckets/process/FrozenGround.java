package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.numerics.Elementary;

/**
 * The frozen ground index: freezing degree-days that decay, damped by snow. Source: Molnau and
 * Bissell (1983), Proc. Western Snow Conference 51.
 */
public final class FrozenGround {
  /** The index [K d]. */
  double index;

  private final boolean decaysOnlyInThaw;
  private double threshold;
  private double decay;
  private double insulation;

  FrozenGround(boolean decaysOnlyInThaw) {
    this.decaysOnlyInThaw = decaysOnlyInThaw;
  }

  /** Returns the share of a day's temperature range that is above freezing; 0 if it is missing. */
  public static double thawedShare(double lowest, double highest) {
    return highest > 0 && highest > lowest ? Math.min(1, highest / (highest - lowest)) : 0;
  }

  void load(SettingValues settings) {
    threshold = settings.get(Setting.FDD_THRESHOLD);
    decay = settings.get(Setting.FGI_DECAY_COEFF);
    insulation = settings.get(Setting.SNOW_INSULATION_K);
  }

  /** Takes a day after its snow, and tells whether the ground is frozen. */
  boolean step(Day day, Snowpack snow) {
    if (index == 0 && day.temperature > 0) {
      return false;
    }
    double kept = decaysOnlyInThaw ? 1 - (1 - decay) * day.thaw : decay;
    double cover = insulation * snow.depth;
    double felt = cover > 0 ? day.temperature * Elementary.exp(-cover) : day.temperature;
    double frost = kept * index - felt - snow.spareHeat();
    // Not Math.max: a missing temperature resets the index.
    index = frost > 0 ? frost : 0;
    return index > threshold;
  }
}
