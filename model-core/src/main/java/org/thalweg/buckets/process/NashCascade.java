package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;

/**
 * Channel routing through equal linear stores in series: y = w y + (1 - w) x with w = exp(-1 / K).
 * Source: Nash (1957), IAHS Publ. 45, 114-121.
 */
public final class NashCascade {
  /** The last outflow of each stage [mm d-1]. */
  public final double[] outflow;

  private double memory;

  /** Makes an empty channel. */
  public NashCascade(SettingValues settings) {
    outflow = new double[stages(settings)];
    load(settings);
  }

  public static int stages(SettingValues settings) {
    return (int) Math.rint(settings.get(Setting.ROUTING_N));
  }

  /** Takes another timescale, and keeps the flows. */
  public void load(SettingValues settings) {
    double timescale = settings.get(Setting.ROUTING_K);
    memory = timescale > 0 ? StrictMath.exp(-1 / timescale) : 0;
  }

  /** Takes a day, and returns its outflow. A missing inflow counts as none. */
  public double step(double inflow) {
    double flow = Double.isNaN(inflow) ? 0 : inflow;
    for (int stage = 0; stage < outflow.length; stage++) {
      flow = memory * outflow[stage] + (1 - memory) * flow;
      outflow[stage] = flow;
    }
    return flow;
  }

  /** Returns the water on its way [mm]: each stage holds y w / (1 - w). */
  public double storage() {
    double sum = 0;
    for (double flow : outflow) {
      sum += flow;
    }
    return sum * memory / (1 - memory);
  }
}
