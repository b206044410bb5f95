package org.thalweg.buckets;

import org.thalweg.numerics.Elementary;

/**
 * One store of a cascade on each lane, with its overflow and drains.
 *
 * <p>The steps pass three arrays down the cascade: the {@code water} that arrives, which becomes
 * the seepage to the next store; the {@code deficit}, zero or negative, that the stores above could
 * not meet; and the zone's {@code runoff} so far.
 */
final class Reservoir {
  final double[] depth;
  final double[] tileDepth;
  final double[] capacity;
  final Recession recession;

  /** The share of the drainage that goes to the river today, which frost can raise. */
  final double[] riverShare;

  // What the last day sent to the river [mm].
  final double[] drainFlow;
  final double[] tileFlow;
  final double[] multipathFlow;

  private final Reservoir below;
  private final double[] deadStorage;
  private final double[] resistance;
  private final double[] meanCapacity;
  private final double[] tileShare;
  private final double[] tileRelease;
  private final double[] multipathDepth;
  private final double[] multipathRelease;

  // Whether any lane needs a process. Lanes that do not are left with the same bits by it.
  private boolean nonlinear;
  private boolean leaky;
  private boolean distributed;
  private boolean tiled;
  private boolean multipath;

  /** Makes a store above another, or at the bottom if that is null. */
  Reservoir(int lanes, Reservoir below) {
    this.below = below;
    depth = new double[lanes];
    tileDepth = new double[lanes];
    capacity = new double[lanes];
    recession = new Recession(lanes);
    riverShare = new double[lanes];
    drainFlow = new double[lanes];
    tileFlow = new double[lanes];
    multipathFlow = new double[lanes];
    deadStorage = new double[lanes];
    resistance = new double[lanes];
    meanCapacity = new double[lanes];
    tileShare = new double[lanes];
    tileRelease = new double[lanes];
    multipathDepth = new double[lanes];
    multipathRelease = new double[lanes];
  }

  /** Takes a lane's settings. Lanes are loaded in order, from 0. */
  void load(int lane, Settings settings, int index) {
    recession.load(lane, settings, index);
    capacity[lane] = settings.get(Setting.HMAX, index);
    riverShare[lane] = settings.get(Setting.F_TO_DISCHARGE, index);
    deadStorage[lane] = orZero(settings.get(Setting.H_THRESHOLD, index));
    resistance[lane] = below == null ? 0 : orZero(settings.get(Setting.LEAKANCE_R, index));
    meanCapacity[lane] = orZero(settings.get(Setting.PDM_H0, index));
    tileShare[lane] = settings.get(Setting.F_TILE, index);
    tileRelease[lane] = orZero(Recession.dailyShare(settings.get(Setting.TAU_TILE, index)));
    multipathDepth[lane] = orZero(settings.get(Setting.MULTIPATH_THRESHOLD, index));
    multipathRelease[lane] =
        orZero(Recession.dailyShare(settings.get(Setting.MULTIPATH_TIMESCALE, index)));
    boolean later = lane > 0;
    nonlinear = (later && nonlinear) || !recession.isLinear(lane);
    leaky = (later && leaky) || resistance[lane] > 0;
    distributed = (later && distributed) || meanCapacity[lane] > 0;
    tiled = (later && tiled) || settings.has(Setting.TAU_TILE, index);
    multipath = (later && multipath) || settings.has(Setting.MULTIPATH_TIMESCALE, index);
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  void step(int lanes, double[] water, double[] deficit, double[] runoff) {
    if (distributed) {
      shedFromSaturatedArea(lanes, water, deficit, runoff);
    }
    if (nonlinear) {
      for (int i = 0; i < lanes; i++) {
        fill(i, water, deficit, runoff);
        water[i] = activeDepth(i);
      }
      recession.toOutflow(water, lanes);
      for (int i = 0; i < lanes; i++) {
        water[i] = split(i, water[i], runoff);
      }
    } else {
      for (int i = 0; i < lanes; i++) {
        fill(i, water, deficit, runoff);
        water[i] = split(i, recession.linearOutflow(i, activeDepth(i)), runoff);
      }
    }
    if (tiled) {
      drainTiles(lanes, water, runoff);
    }
    if (multipath) {
      drainSecondPath(lanes, runoff);
    }
  }

  /** Lets the store drain with no junction below it, as a lake does. */
  void spill(int lanes, double[] outflow) {
    for (int i = 0; i < lanes; i++) {
      outflow[i] = nonlinear ? activeDepth(i) : recession.linearOutflow(i, activeDepth(i));
    }
    if (nonlinear) {
      recession.toOutflow(outflow, lanes);
    }
    for (int i = 0; i < lanes; i++) {
      depth[i] -= outflow[i];
    }
  }

  boolean isDistributed(int lane) {
    return meanCapacity[lane] > 0;
  }

  /**
   * Returns the saturated share of the area, 1 - exp(-H / H0), for exponentially distributed
   * capacities. Source: Moore (1985), Hydrol. Sci. J. 30, 273-297.
   */
  double saturatedShare(int lane, double stored) {
    return 1 - Elementary.exp(-stored / meanCapacity[lane]);
  }

  /** Returns what lies above the capacity [mm], and removes it. */
  double overflow(int lane) {
    double excess = depth[lane] - capacity[lane];
    if (excess > 0) {
      depth[lane] = capacity[lane];
      return excess;
    }
    return 0;
  }

  private void shedFromSaturatedArea(int lanes, double[] water, double[] deficit, double[] runoff) {
    for (int i = 0; i < lanes; i++) {
      double input = water[i] + deficit[i];
      if (input > 0 && isDistributed(i)) {
        double shed = input * saturatedShare(i, depth[i]);
        water[i] -= shed;
        runoff[i] += shed;
      }
    }
  }

  private void fill(int i, double[] water, double[] deficit, double[] runoff) {
    double level = depth[i] + (water[i] + deficit[i]);
    if (level < 0) {
      deficit[i] = level;
      depth[i] = 0;
    } else {
      deficit[i] = 0;
      depth[i] = level;
      runoff[i] += overflow(i);
    }
  }

  private double activeDepth(int i) {
    double active = depth[i] - deadStorage[i];
    return active > 0 ? active : 0;
  }

  /** Removes the day's drainage, and returns the part of it that seeps down. */
  private double split(int i, double drainage, double[] runoff) {
    double seepage =
        leaky && resistance[i] > 0
            ? Math.min(drainage, Math.max(depth[i] - below.depth[i], 0) / resistance[i])
            : (1 - riverShare[i]) * drainage;
    depth[i] -= drainage;
    drainFlow[i] = drainage - seepage;
    runoff[i] += drainage - seepage;
    return seepage;
  }

  private void drainTiles(int lanes, double[] water, double[] runoff) {
    for (int i = 0; i < lanes; i++) {
      double caught = tileShare[i] * water[i];
      double held = tileDepth[i] + caught;
      water[i] -= caught;
      tileFlow[i] = held * tileRelease[i];
      tileDepth[i] = held - tileFlow[i];
      runoff[i] += tileFlow[i];
    }
  }

  private void drainSecondPath(int lanes, double[] runoff) {
    for (int i = 0; i < lanes; i++) {
      double above = depth[i] - multipathDepth[i];
      double flow = above > 0 ? above * multipathRelease[i] : 0;
      multipathFlow[i] = flow;
      depth[i] -= flow;
      runoff[i] += flow;
    }
  }
}
