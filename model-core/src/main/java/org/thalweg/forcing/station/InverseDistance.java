package org.thalweg.forcing.station;

import java.util.Arrays;
import java.util.List;
import org.thalweg.forcing.Words;

/**
 * Shepard's (1968) mean with the weights 1 / distance^power. With an infinite power only the
 * nearest station counts, which gives Thiessen's polygons.
 */
final class InverseDistance implements Interpolation {
  /** A station is never nearer than this, so that its weight stays finite [m]. */
  private static final double NEAREST = 1e-3;

  private final double power;

  /** {@code [target][station]}. */
  private final double[][] weights;

  InverseDistance(List<Site> stations, List<Site> targets, double power) {
    this.power = power;
    this.weights = new double[targets.size()][];
    double exponent = isNearest() ? -1 : -power;
    Arrays.setAll(
        weights,
        target ->
            stations.stream()
                .mapToDouble(
                    station ->
                        StrictMath.pow(
                            Math.max(NEAREST, station.distance(targets.get(target))), exponent))
                .toArray());
  }

  private boolean isNearest() {
    return Double.isInfinite(power);
  }

  @Override
  public Estimator estimator() {
    return (atStations, atTargets) -> {
      for (int target = 0; target < weights.length; target++) {
        atTargets[target] = estimate(weights[target], atStations);
      }
    };
  }

  private double estimate(double[] own, double[] values) {
    int nearest = -1;
    for (int station = 0; station < own.length; station++) {
      if (!Double.isNaN(values[station]) && (nearest < 0 || own[station] > own[nearest])) {
        nearest = station;
      }
    }
    if (nearest < 0 || isNearest()) {
      return nearest < 0 ? Double.NaN : values[nearest];
    }
    // Weighing the differences from one station keeps a uniform field exactly uniform.
    double sum = 0;
    double total = 0;
    for (int station = 0; station < own.length; station++) {
      if (!Double.isNaN(values[station])) {
        sum += own[station] * (values[station] - values[nearest]);
        total += own[station];
      }
    }
    return values[nearest] + sum / total;
  }

  @Override
  public String toString() {
    return isNearest() ? "the nearest one" : "inverse distance to the power " + Words.number(power);
  }
}
