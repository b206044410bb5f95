package org.thalweg.forcing.place.projection;

/**
 * The Earth seen from above a point: from infinitely far, from a height, or by the scanning angles
 * of a geostationary satellite. Vectors point east, north and up from that point.
 */
final class Perspective extends Plane {
  /** As in PROJ, the view from a height is of a sphere. */
  private final Ellipsoid seen;

  private final double[] origin;
  private final double sine;
  private final double cosine;
  private final double height;

  Perspective(SystemDefinition definition) {
    super(definition);
    this.seen =
        definition.method() == ProjectionMethod.NSPER ? new Ellipsoid(earth.radius(), 0) : earth;
    this.origin = seen.toSpace(0, definition.radians("lat_0"));
    this.sine = StrictMath.sin(definition.radians("lat_0"));
    this.cosine = StrictMath.cos(definition.radians("lat_0"));
    this.height = definition.get("h") / earth.radius();
  }

  @Override
  double[] project(double longitude, double latitude) {
    double[] point = seen.toSpace(longitude, latitude);
    double east = point[1];
    double north = cosine * (point[2] - origin[2]) - sine * (point[0] - origin[0]);
    double depth = height - sine * (point[2] - origin[2]) - cosine * (point[0] - origin[0]);
    boolean parallel = definition.method() == ProjectionMethod.ORTHO;
    if (product(point, parallel ? inSpace(0, 0, -1) : inSpace(east, north, -depth)) > 0) {
      return nowhere();
    } else if (parallel) {
      return new double[] {east, north};
    } else if (definition.method() == ProjectionMethod.NSPER) {
      return new double[] {height * east / depth, height * north / depth};
    }
    boolean sweepsX = definition.get("sweep_x") != 0;
    return new double[] {
      height * StrictMath.atan(east / (sweepsX ? StrictMath.hypot(north, depth) : depth)),
      height * StrictMath.atan(north / (sweepsX ? depth : StrictMath.hypot(east, depth)))
    };
  }

  @Override
  double[] unproject(double x, double y) {
    if (definition.method() == ProjectionMethod.ORTHO) {
      return hit(inSpace(x, y, 0), inSpace(0, 0, -1));
    } else if (definition.method() == ProjectionMethod.NSPER) {
      return hit(inSpace(0, 0, height), inSpace(x, y, -height));
    }
    double east = StrictMath.tan(x / height);
    double north = StrictMath.tan(y / height);
    return hit(
        inSpace(0, 0, height),
        definition.get("sweep_x") != 0
            ? inSpace(east * StrictMath.hypot(1, north), north, -1)
            : inSpace(east, north * StrictMath.hypot(1, east), -1));
  }

  private double[] inSpace(double east, double north, double up) {
    return new double[] {cosine * up - sine * north, east, sine * up + cosine * north};
  }

  /** Returns the scalar product in the space in which the ellipsoid is the unit sphere. */
  private double product(double[] one, double[] other) {
    return one[0] * other[0]
        + one[1] * other[1]
        + one[2] * other[2] / (1 - seen.eccentricitySquared());
  }

  /** Returns where a ray, which starts at an offset from the origin, first meets the Earth. */
  private double[] hit(double[] start, double[] ray) {
    for (int axis = 0; axis < 3; axis++) {
      start[axis] += origin[axis];
    }
    double along = product(start, ray);
    double square = product(ray, ray);
    double reach =
        (-along - Math.sqrt(along * along - square * (product(start, start) - 1))) / square;
    for (int axis = 0; axis < 3; axis++) {
      start[axis] += reach * ray[axis];
    }
    return seen.fromSpace(start);
  }
}
