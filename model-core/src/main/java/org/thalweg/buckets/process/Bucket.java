package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.numerics.Elementary;

/** One store of a cascade, with its overflow and drains. Depths are in mm. */
public final class Bucket {
  final RecessionLaw recession = new RecessionLaw();

  /** The next store down, or null. */
  final Bucket below;

  public double depth;
  double tileDepth;

  /** The share of the drainage that goes to the river today, which frost can raise. */
  double riverShare;

  // What the last day sent to the river.
  double drainFlow;
  double tileFlow;
  double multipathFlow;

  private final Flow flow;
  private double capacity;
  private double deadStorage;
  private double resistance;
  private double meanCapacity;
  private double tileShare;
  private double tileRelease;
  private double multipathDepth;
  private double multipathRelease;
  private boolean leaky;
  private boolean distributed;
  private boolean tiled;
  private boolean multipath;

  /** Makes a store above another, or at the bottom of its zone if that is null. */
  public Bucket(Flow flow, Bucket below) {
    this.flow = flow;
    this.below = below;
  }

  public void load(SettingValues settings, int index) {
    recession.load(settings, index);
    capacity = settings.get(Setting.HMAX, index);
    riverShare = settings.get(Setting.F_TO_DISCHARGE, index);
    deadStorage =
        settings.has(Setting.H_THRESHOLD, index) ? settings.get(Setting.H_THRESHOLD, index) : 0;
    leaky = below != null && settings.has(Setting.LEAKANCE_R, index);
    resistance = settings.get(Setting.LEAKANCE_R, index);
    distributed = settings.has(Setting.PDM_H0, index);
    meanCapacity = settings.get(Setting.PDM_H0, index);
    tiled = settings.has(Setting.TAU_TILE, index);
    tileShare = settings.get(Setting.F_TILE, index);
    tileRelease = RecessionLaw.dailyShare(settings.get(Setting.TAU_TILE, index));
    multipath = settings.has(Setting.MULTIPATH_TIMESCALE, index);
    multipathDepth = settings.get(Setting.MULTIPATH_THRESHOLD, index);
    multipathRelease = RecessionLaw.dailyShare(settings.get(Setting.MULTIPATH_TIMESCALE, index));
  }

  /** Takes a whole day, for a store whose recession is linear. */
  void stepLinear() {
    release(recession.linearOutflow(fill()));
  }

  /** Takes what comes from above, and returns the depth that can drain. */
  double fill() {
    double input = flow.seepage + flow.deficit;
    if (distributed && input > 0) {
      double shed = input * saturatedShare(depth);
      input -= shed;
      flow.runoff += shed;
    }
    depth += input;
    flow.deficit = 0;
    if (depth < 0) {
      flow.deficit = depth;
      depth = 0;
    }
    overflow();
    return depth > deadStorage ? depth - deadStorage : 0;
  }

  /** Shares the day's drainage between the river and the store below, and runs the drains. */
  void release(double drainage) {
    double seepage = leaky ? Math.min(drainage, leakage()) : (1 - riverShare) * drainage;
    depth -= drainage;
    drainFlow = drainage - seepage;
    flow.runoff += drainFlow;
    flow.seepage = seepage;
    if (tiled) {
      drainTiles();
    }
    if (multipath) {
      drainSecondPath();
    }
  }

  /** Removes water, or adds it if the amount is negative. */
  void withdraw(double amount) {
    depth -= amount;
    overflow();
  }

  /** Returns the share of the demand that is met under water stress. */
  double wetness() {
    return distributed ? saturatedShare(Math.max(depth, 0)) : 1;
  }

  /**
   * Returns the saturated share of the area, 1 - exp(-H / H0), for exponentially distributed
   * capacities. Source: Moore (1985), Hydrol. Sci. J. 30, 273-297.
   */
  private double saturatedShare(double stored) {
    return 1 - Elementary.exp(-stored / meanCapacity);
  }

  private void overflow() {
    if (depth > capacity) {
      flow.runoff += depth - capacity;
      depth = capacity;
    }
  }

  private double leakage() {
    return Math.max(depth - below.depth, 0) / resistance;
  }

  private void drainTiles() {
    double caught = tileShare * flow.seepage;
    flow.seepage -= caught;
    tileDepth += caught;
    tileFlow = tileDepth * tileRelease;
    tileDepth -= tileFlow;
    flow.runoff += tileFlow;
  }

  private void drainSecondPath() {
    multipathFlow = depth > multipathDepth ? (depth - multipathDepth) * multipathRelease : 0;
    depth -= multipathFlow;
    flow.runoff += multipathFlow;
  }
}
