package org.thalweg.forcing.place;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.thalweg.forcing.Words;

/** A map projection, or longitude and latitude. Points are always x (east) before y (north). */
public final class CoordinateSystem {
  public static final CoordinateSystem WGS84 = parse("+proj=longlat +datum=WGS84");

  /** The code alone, or the one that closes a well-known text and so names the whole of it. */
  private static final String EPSG =
      "(?is)(?:epsg:+ *)?(\\d{4,6})|.*(?:ID|AUTHORITY)\\[\"EPSG\", *\"?(\\d+)\"?\\]\\s*\\]";

  private final String name;
  private final CoordinateReferenceSystem system;

  /** Where the north pole of a rotated grid lies, as longitude and latitude; else empty. */
  private final double[] pole;

  /** A conversion of points, for one thread at a time. */
  public interface Transform {

    /** Returns the point's x and y in the other system; NaN if it has no place there. */
    double[] apply(double x, double y);
  }

  private CoordinateSystem(String name, CoordinateReferenceSystem system, double... pole) {
    this.name = name;
    this.system = system;
    this.pole = pole;
  }

  /**
   * Reads {@code EPSG:3035}, PROJ parameters, or well-known text that gives its EPSG code.
   *
   * @throws IllegalArgumentException if the text is none of these, or the system is unknown
   */
  public static CoordinateSystem parse(String text) {
    String plain = text.strip();
    Matcher code =
        Pattern.compile(EPSG).matcher(plain.toLowerCase(Locale.ROOT).replace("+init=", ""));
    String shown = plain.length() > 80 ? plain.substring(0, 80) + "..." : plain;
    try {
      if (code.matches()) {
        String name = "EPSG:" + (code.group(1) == null ? code.group(2) : code.group(1));
        return new CoordinateSystem(name, new CRSFactory().createFromName(name));
      }
      if (plain.contains("+proj=")) {
        return new CoordinateSystem(
            plain,
            new CRSFactory().createFromParameters(null, plain.replace("+type=crs", "").strip()));
      }
    } catch (RuntimeException e) {
      // The library has no one exception for bad parameters.
      throw new IllegalArgumentException(
          "the coordinate system '" + shown + "' is not known (" + e.getMessage() + ")", e);
    }
    throw new IllegalArgumentException(
        "'" + shown + "' is neither an EPSG code, such as EPSG:3035, nor PROJ parameters");
  }

  /** Returns longitude and latitude about a moved north pole, as regional climate models use. */
  public static CoordinateSystem rotated(double poleLongitude, double poleLatitude) {
    String name =
        "a grid with its pole at "
            + Words.number(poleLongitude)
            + " E, "
            + Words.number(poleLatitude)
            + " N";
    return new CoordinateSystem(name, WGS84.system, poleLongitude, poleLatitude);
  }

  /** Tells whether coordinates are in degrees. */
  public boolean isGeographic() {
    return system.isGeographic();
  }

  /** Tells whether both systems have the same definition, so that no point needs converting. */
  public boolean isSameAs(CoordinateSystem other) {
    return name.equals(other.name);
  }

  /** Returns the conversion of this system's points to another's. */
  public Transform to(CoordinateSystem target) {
    if (isSameAs(target)) {
      return (x, y) -> new double[] {x, y};
    }
    CoordinateTransform transform =
        new CoordinateTransformFactory().createTransform(system, target.system);
    return (x, y) -> {
      double[] from = pole.length == 0 ? new double[] {x, y} : unrotate(x, y);
      try {
        ProjCoordinate to =
            transform.transform(new ProjCoordinate(from[0], from[1]), new ProjCoordinate());
        return target.pole.length == 0 ? new double[] {to.x, to.y} : target.rotate(to.x, to.y);
      } catch (Proj4jException | IllegalStateException e) {
        return new double[] {Double.NaN, Double.NaN};
      }
    };
  }

  private double[] rotate(double longitude, double latitude) {
    return tilt(longitude - pole[0] - 180, latitude, 90 - pole[1]);
  }

  private double[] unrotate(double longitude, double latitude) {
    double[] point = tilt(longitude, latitude, pole[1] - 90);
    return new double[] {Math.IEEEremainder(point[0] + pole[0] + 180, 360), point[1]};
  }

  /** Turns the sphere about the axis through 90 degrees east, moving longitude 0 to the south. */
  private static double[] tilt(double longitude, double latitude, double degrees) {
    double radius = StrictMath.cos(Math.toRadians(latitude));
    double x = radius * StrictMath.cos(Math.toRadians(longitude));
    double y = radius * StrictMath.sin(Math.toRadians(longitude));
    double z = StrictMath.sin(Math.toRadians(latitude));
    double cosine = StrictMath.cos(Math.toRadians(degrees));
    double sine = StrictMath.sin(Math.toRadians(degrees));
    double turnedX = cosine * x + sine * z;
    return new double[] {
      Math.toDegrees(StrictMath.atan2(y, turnedX)),
      Math.toDegrees(StrictMath.atan2(cosine * z - sine * x, StrictMath.hypot(turnedX, y)))
    };
  }

  /** Returns the EPSG code or the parameters. */
  @Override
  public String toString() {
    return name;
  }
}
