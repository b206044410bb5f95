package org.thalweg.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/** Timescales [d] from the median rate of dry-weather recessions; NaN where none is found. */
final class FastTimescales {
  /** A slope of ln Q [d-1] that is not below this counts as no decline. */
  static final double FLAT = -1e-12;

  private static final int FEWEST = 3;

  private FastTimescales() {}

  /** Finds the shallow timescale from recessions of at least 5 steps, if it is 2 to 200 d. */
  static double shallow(Hydrograph record, boolean[] dry) {
    double timescale = median(record.discharge(), steps(1, record), dry, 5, record.stepDays());
    return timescale >= 2 && timescale <= 200 ? timescale : Double.NaN;
  }

  /** Finds the soil's from long recessions of the running minimum, if it is 8 times as long. */
  static double soil(Hydrograph record, double shallow) {
    if (Double.isNaN(shallow)) {
      return Double.NaN;
    }
    double[] troughs = runningMinimum(record.discharge(), steps(2 * shallow, record));
    double timescale =
        median(troughs, steps(shallow, record), record.drySteps(2, 5), 15, record.stepDays());
    return timescale >= 8 * shallow ? timescale : Double.NaN;
  }

  private static int steps(double days, Hydrograph record) {
    return (int) Math.max(1, Math.min(Math.rint(days / record.stepDays()), 4.0 * record.size()));
  }

  private static double median(
      double[] flow, int smoothing, boolean[] dry, int shortest, double stepDays) {
    boolean[] falling = falling(flow, smoothing);
    double[] slopes =
        Spell.find(flow.length, t -> falling[t] && dry[t], shortest).stream()
            .map(spell -> spell.steps().mapToDouble(t -> flow[t]).filter(q -> q > 0).toArray())
            .filter(limb -> limb.length >= Math.max(FEWEST, shortest / 3))
            .mapToDouble(limb -> logSlope(limb) / stepDays)
            .filter(slope -> slope < FLAT)
            .sorted()
            .toArray();
    return slopes.length < FEWEST ? Double.NaN : -1 / Metrics.quantile(slopes, 0.5);
  }

  private static double logSlope(double[] limb) {
    double[] steps = IntStream.range(0, limb.length).asDoubleStream().toArray();
    return Line.fit(steps, Arrays.stream(limb).map(StrictMath::log).toArray()).slope();
  }

  /**
   * Marks the steps after which a centred moving mean falls, with zeros beyond the record. It does
   * so exactly when the value that enters is below the one that leaves, and none is a gap.
   */
  private static boolean[] falling(double[] flow, int width) {
    int[] gapsBefore = new int[flow.length + 1];
    for (int t = 0; t < flow.length; t++) {
      gapsBefore[t + 1] = gapsBefore[t] + (Double.isNaN(flow[t]) ? 1 : 0);
    }
    boolean[] falling = new boolean[flow.length];
    for (int t = 0; t + 1 < flow.length; t++) {
      int leaves = t - width / 2;
      int enters = leaves + width;
      falling[t] =
          gapsBefore[Math.min(enters + 1, flow.length)] == gapsBefore[Math.max(leaves, 0)]
              && (enters < flow.length ? flow[enters] : 0) < (leaves >= 0 ? flow[leaves] : 0);
    }
    return falling;
  }

  /** Returns the least of the last values up to each step, or NaN if any of them is. */
  private static double[] runningMinimum(double[] flow, int width) {
    double[] minimum = new double[flow.length];
    Deque<Integer> rising = new ArrayDeque<>();
    for (int t = 0; t < flow.length; t++) {
      while (!rising.isEmpty() && (Double.isNaN(flow[t]) || flow[rising.getLast()] >= flow[t])) {
        rising.removeLast();
      }
      rising.addLast(t);
      if (rising.getFirst() <= t - width) {
        rising.removeFirst();
      }
      minimum[t] = flow[rising.getFirst()];
    }
    return minimum;
  }
}
