package org.thalweg.buckets;

/** Evapotranspiration drawn from the top two reservoirs. Demand that they cannot meet lapses. */
final class RootDraw {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final Reservoir[] cascade;
  private final double[] topShare;
  private final double[] wiltingPoint;
  private final double[] spread;

  RootDraw(int lanes, Reservoir[] cascade) {
    this.cascade = cascade;
    topShare = new double[lanes];
    wiltingPoint = new double[lanes];
    spread = new double[lanes];
  }

  void load(int lane, Settings settings) {
    topShare[lane] = settings.get(Setting.ET_ALPHA);
    wiltingPoint[lane] = settings.get(Setting.WP_SOIL);
    spread[lane] = settings.get(Setting.WP_SOIL_SIGMA);
  }

  /** Fills in what was drawn [mm], and adds to the runoff what condensation makes overflow. */
  void step(int lanes, double[] demand, double[] drawn, double[] runoff) {
    Reservoir top = cascade[0];
    for (int i = 0; i < lanes; i++) {
      drawn[i] = take(top, i, topShare[i] * demand[i], top.depth[i], runoff);
      if (cascade.length > 1) {
        drawn[i] += takeFromSoil(cascade[1], i, (1 - topShare[i]) * demand[i], runoff);
      }
    }
  }

  private double takeFromSoil(Reservoir soil, int i, double demand, double[] runoff) {
    double depth = soil.depth[i];
    if (wiltingPoint[i] <= 0) {
      return take(soil, i, demand, depth, runoff);
    }
    double aboveWilting = depth - wiltingPoint[i];
    if (spread[i] > 0) {
      double unwilted = 0.5 * (1 + Erf.of(aboveWilting / (spread[i] * ROOT_TWO)));
      return take(soil, i, demand * unwilted, depth, runoff);
    }
    return aboveWilting > 0 ? take(soil, i, demand, aboveWilting, runoff) : 0;
  }

  private static double take(
      Reservoir store, int i, double demand, double available, double[] runoff) {
    double taken = demand < available ? demand : available;
    store.depth[i] -= taken;
    runoff[i] += store.overflow(i);
    return taken;
  }
}
