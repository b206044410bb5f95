package org.thalweg.forcing.place.projection;

import java.util.Arrays;
import java.util.List;

/**
 * What longitudes and latitudes refer to.
 *
 * @param shift Helmert's seven parameters towards WGS 84, in m, arc seconds (of the position
 *     vector) and parts per million; empty if they are not known
 * @param meridian the longitude from which others are counted [degrees east of Greenwich]
 */
public record Datum(Ellipsoid ellipsoid, List<Double> shift, double meridian) {
  public static final Datum WGS84 = of(Ellipsoid.WGS84, 0, 0, 0, 0);

  /** Makes a datum of no, three or seven parameters. */
  public static Datum of(Ellipsoid ellipsoid, double meridian, double... shift) {
    double[] seven = Arrays.copyOf(shift, shift.length == 0 ? 0 : 7);
    return new Datum(ellipsoid, Arrays.stream(seven).boxed().toList(), meridian);
  }

  /**
   * Tells whether a point has the same latitude in both datums. One without a known shift is the
   * other if it has its ellipsoid, and else WGS 84, as the spheres of weather models are meant.
   */
  public boolean coincidesWith(Datum other) {
    return (isGlobal() && other.isGlobal())
        || (ellipsoid.isLike(other.ellipsoid)
            && (shift.isEmpty() || other.shift.isEmpty() || shift.equals(other.shift)));
  }

  /** Tells whether it is a local datum that is not known to lie anywhere in WGS 84. */
  public boolean isAdrift() {
    return shift.isEmpty() && ellipsoid.flattening() > 0 && !ellipsoid.isLike(Ellipsoid.WGS84);
  }

  boolean isGlobal() {
    return shift.isEmpty()
        || (shift.stream().allMatch(term -> term == 0)
            && (ellipsoid.flattening() == 0 || ellipsoid.isLike(Ellipsoid.WGS84)));
  }
}
