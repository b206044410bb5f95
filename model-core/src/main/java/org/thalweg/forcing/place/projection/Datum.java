package org.thalweg.forcing.place.projection;

import java.util.Arrays;
import java.util.List;

/**
 * What longitudes and latitudes refer to.
 *
 * @param shift Helmert's seven parameters towards WGS 84, in m, arc seconds (of the position
 *     vector) and parts per million; empty if they are not known
 * @param meridian the longitude from which others are counted [degrees east of Greenwich]
 * @param spread how far other shifts that are in use for it lie from this one [m]
 */
public record Datum(Ellipsoid ellipsoid, List<Double> shift, double meridian, double spread) {
  /** About the farthest that a local datum lies from WGS 84 [m]. */
  private static final double ADRIFT = 1000;

  public static final Datum WGS84 = of(Ellipsoid.WGS84, 0, 0, 0, 0);

  /** Makes a datum of no, three or seven parameters. */
  public static Datum of(Ellipsoid ellipsoid, double meridian, double... shift) {
    double[] seven = Arrays.copyOf(shift, shift.length == 0 ? 0 : 7);
    return new Datum(ellipsoid, Arrays.stream(seven).boxed().toList(), meridian, 0);
  }

  /** Returns the same shift for another figure and prime meridian. */
  Datum on(Ellipsoid earth, double otherMeridian) {
    return new Datum(earth, shift, otherMeridian, spread);
  }

  /** Returns how far off a point may be that is moved to or from WGS 84 [m]. */
  public double doubt() {
    return isAdrift() ? ADRIFT : spread;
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
