package org.thalweg.buckets;

/**
 * Channel routing on each lane, through equal linear stores in series: y = w y + (1 - w) x with w =
 * exp(-1 / K). Source: Nash (1957), IAHS Publ. 45, 114-121.
 */
final class NashCascade {
  /** The last outflow of each stage, {@code [lane][stage]} [mm d-1]. */
  final double[][] outflow;

  private final double[] memory;

  NashCascade(int lanes) {
    outflow = new double[lanes][];
    memory = new double[lanes];
  }

  static int stages(Settings settings) {
    return (int) Math.rint(settings.get(Setting.ROUTING_N));
  }

  /** Takes a lane's settings, and keeps its water unless the number of stages changes. */
  void load(int lane, Settings settings) {
    if (outflow[lane] == null || outflow[lane].length != stages(settings)) {
      outflow[lane] = new double[stages(settings)];
    }
    memory[lane] = StrictMath.exp(-1 / Math.abs(settings.get(Setting.ROUTING_K)));
  }

  /** Takes a lane through a day, and returns its outflow. A missing inflow counts as none. */
  double step(int lane, double inflow) {
    double[] stages = outflow[lane];
    double kept = memory[lane];
    double flow = Double.isNaN(inflow) ? 0 : inflow;
    for (int stage = 0; stage < stages.length; stage++) {
      flow = kept * stages[stage] + (1 - kept) * flow;
      stages[stage] = flow;
    }
    return flow;
  }

  /** Returns the water on its way [mm]: each stage holds y w / (1 - w). */
  double storage(int lane) {
    double sum = 0;
    for (double flow : outflow[lane]) {
      sum += flow;
    }
    return sum == 0 ? 0 : sum * memory[lane] / (1 - memory[lane]);
  }
}
