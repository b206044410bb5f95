package org.thalweg.forcing.station;

/**
 * A point on a plane, in metres.
 *
 * @param elevation NaN if it is not known
 */
public record Site(double x, double y, double elevation) {
  public double distance(Site other) {
    return StrictMath.hypot(x - other.x, y - other.y);
  }
}
