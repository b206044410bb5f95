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

  private boolean isGlobal() {
    return shift.isEmpty()
        || (shift.stream().allMatch(term -> term == 0)
            && (ellipsoid.flattening() == 0 || ellipsoid.isLike(Ellipsoid.WGS84)));
  }

  /** Converts a longitude from Greenwich and a latitude, in degrees, to another datum. */
  public double[] to(Datum other, double[] degrees) {
    Ellipsoid from = isGlobal() ? Ellipsoid.WGS84 : ellipsoid;
    Ellipsoid to = other.isGlobal() ? Ellipsoid.WGS84 : other.ellipsoid;
    double[] point = from.toSpace(Math.toRadians(degrees[0]), Math.toRadians(degrees[1]));
    Arrays.setAll(point, axis -> point[axis] * from.radius());
    double[] moved = other.shifted(shifted(point, 1), -1);
    Arrays.setAll(moved, axis -> moved[axis] / to.radius());
    double[] radians = to.fromSpace(moved);
    return new double[] {Math.toDegrees(radians[0]), Math.toDegrees(radians[1])};
  }

  private double[] shifted(double[] point, int sign) {
    if (shift.isEmpty()) {
      return point;
    }
    double[] moved = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double turn = shift.get(3 + next) * point[last] - shift.get(3 + last) * point[next];
      double change =
          shift.get(axis) + Math.toRadians(turn / 3600) + shift.get(6) * 1e-6 * point[axis];
      moved[axis] = point[axis] + sign * change;
    }
    return moved;
  }
}
