package org.thalweg.buckets;

/**
 * Channel routing through equal linear stores in series: y = w y + (1 - w) x with w = exp(-1 / K).
 * Source: Nash (1957), IAHS Publ. 45, 114-121.
 */
final class NashCascade {
  /** The last outflow of each stage [mm d-1]. */
  final double[] outflow;

  private double memory;

  /** Makes an empty channel. */
  NashCascade(Settings settings) {
    outflow = new double[stages(settings)];
    load(settings);
  }

  static int stages(Settings settings) {
    return (int) Math.rint(settings.get(Setting.ROUTING_N));
  }

  /** Takes another timescale, and keeps the flows. */
  void load(Settings settings) {
    double timescale = settings.get(Setting.ROUTING_K);
    memory = timescale > 0 ? StrictMath.exp(-1 / timescale) : 0;
  }

  /** Takes a day, and returns its outflow. A missing inflow counts as none. */
  double step(double inflow) {
    double flow = Double.isNaN(inflow) ? 0 : inflow;
    for (int stage = 0; stage < outflow.length; stage++) {
      flow = memory * outflow[stage] + (1 - memory) * flow;
      outflow[stage] = flow;
    }
    return flow;
  }

  /** Returns the water on its way [mm]: each stage holds y w / (1 - w). */
  double storage() {
    double sum = 0;
    for (double flow : outflow) {
      sum += flow;
    }
    return sum * memory / (1 - memory);
  }
}
