package org.thalweg.routing.alone;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.thalweg.model.Clock;

/**
 * What enters the nodes from their own areas.
 *
 * @param inflows series for some nodes [m3 s-1]
 * @param runoff a series for all land [mm d-1]
 * @param areas each node's own [m2]; empty unless there is runoff, in a series or from a coupler
 * @param coupled whether a coupler gives everything
 */
public record Feeds(
    Map<Integer, double[]> inflows, Optional<double[]> runoff, double[] areas, boolean coupled) {
  /** From mm d-1 to m s-1. */
  static final double SPEED = 1e-3 / Clock.SECONDS_PER_DAY;

  /** Tells whether a coupler gives runoff, and not flows. */
  boolean takesRunoff() {
    return coupled && areas.length > 0;
  }

  /** Fills in a step's flows. After its end, a series keeps its last value. */
  void read(int step, double[] into) {
    if (runoff.isPresent()) {
      double speed = SPEED * runoff.get()[Math.min(step, runoff.get().length - 1)];
      for (int node = 0; node < areas.length; node++) {
        into[node] = areas[node] * speed;
      }
    } else {
      Arrays.fill(into, 0);
    }
    inflows.forEach((node, series) -> into[node] += series[Math.min(step, series.length - 1)]);
  }
}
