package org.thalweg.buckets;

import org.thalweg.numerics.Elementary;

/**
 * The frozen ground index on each lane: freezing degree-days that decay, damped by snow. Source:
 * Molnau and Bissell (1983), Proc. Western Snow Conference 51, 109-119.
 */
final class FrozenGround {
  /** The index [K d]. */
  final double[] index;

  private final double[] threshold;
  private final double[] decay;
  private final double[] insulation;
  private final boolean decaysOnlyInThaw;

  FrozenGround(int lanes, boolean decaysOnlyInThaw) {
    this.decaysOnlyInThaw = decaysOnlyInThaw;
    index = new double[lanes];
    threshold = new double[lanes];
    decay = new double[lanes];
    insulation = new double[lanes];
  }

  /** Returns the share of a day's temperature range that is above freezing; 0 if it is missing. */
  static double thawedShare(double lowest, double highest) {
    return highest > 0 && highest > lowest ? Math.min(1, highest / (highest - lowest)) : 0;
  }

  void load(int lane, Settings settings) {
    threshold[lane] = settings.get(Setting.FDD_THRESHOLD);
    decay[lane] = settings.get(Setting.FGI_DECAY_COEFF);
    insulation[lane] = settings.get(Setting.SNOW_INSULATION_K);
  }

  boolean canFreeze(int lane) {
    return threshold[lane] < Double.POSITIVE_INFINITY;
  }

  /** Takes a lane through a day after its snow, and tells whether the ground is frozen. */
  boolean step(int lane, Day day, Snowpack snow) {
    double kept = decaysOnlyInThaw ? 1 - (1 - decay[lane]) * day.thaw[lane] : decay[lane];
    double cover = insulation[lane] * snow.depth[lane];
    double felt =
        cover > 0 ? day.temperature[lane] * Elementary.exp(-cover) : day.temperature[lane];
    double frost = kept * index[lane] - felt - snow.spareHeat[lane];
    // Not Math.max: a missing temperature resets the index.
    index[lane] = frost > 0 ? frost : 0;
    return frost > threshold[lane];
  }
}
