package org.thalweg.forcing.station;

/**
 * The covariance (1 - nugget) exp(-3 distance / range) between two sites. That of a station with
 * itself is 1.
 *
 * @param range [m]
 */
record Covariance(double range, double nugget) {
  /** Keeps the system solvable if two stations share a place. */
  private static final double LEAST_NUGGET = 1e-9;

  Covariance {
    nugget = Math.max(nugget, LEAST_NUGGET);
  }

  double between(Site one, Site other) {
    return (1 - nugget) * StrictMath.exp(-3 * one.distance(other) / range);
  }
}
