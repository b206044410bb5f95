package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;

/** Evapotranspiration drawn from the top two reservoirs. Demand that they cannot meet lapses. */
final class RootDraw {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final Bucket top;
  private final Bucket soil;
  private double topShare;
  private double wiltingPoint;
  private double spread;

  RootDraw(Bucket[] cascade) {
    top = cascade[0];
    soil = cascade.length > 1 ? cascade[1] : null;
  }

  void load(SettingValues settings) {
    topShare = settings.get(Setting.ET_ALPHA);
    wiltingPoint = settings.get(Setting.WP_SOIL);
    spread = settings.get(Setting.WP_SOIL_SIGMA);
  }

  /** Draws on the stores, and returns what they gave [mm]. */
  double draw(double demand) {
    double drawn = take(top, topShare * demand, top.depth);
    return soil == null ? drawn : drawn + takeFromSoil((1 - topShare) * demand);
  }

  private double takeFromSoil(double demand) {
    if (wiltingPoint <= 0) {
      return take(soil, demand, soil.depth);
    }
    double aboveWilting = soil.depth - wiltingPoint;
    if (spread > 0) {
      double unwilted = 0.5 * (1 + Erf.of(aboveWilting / (spread * ROOT_TWO)));
      return take(soil, demand * unwilted, soil.depth);
    }
    return aboveWilting > 0 ? take(soil, demand, aboveWilting) : 0;
  }

  private static double take(Bucket store, double demand, double available) {
    double taken = demand < available ? demand : available;
    store.withdraw(taken);
    return taken;
  }
}
