package org.thalweg.forcing.place;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.forcing.place.projection.Catalogue;
import org.thalweg.forcing.place.projection.Datum;
import org.thalweg.forcing.place.projection.DatumShift;
import org.thalweg.forcing.place.projection.GeoKeySystem;
import org.thalweg.forcing.place.projection.ProjText;
import org.thalweg.forcing.place.projection.Projection;
import org.thalweg.forcing.place.projection.ProjectionMethod;
import org.thalweg.forcing.place.projection.SystemDefinition;
import org.thalweg.forcing.place.projection.WellKnownText;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;

/** A map projection, or longitude and latitude. Points are always x (east) before y (north). */
public final class CoordinateSystem {
  public static final CoordinateSystem WGS84 =
      new CoordinateSystem(
          "EPSG:4326", new SystemDefinition(ProjectionMethod.LONGLAT, Map.of(), Datum.WGS84, 1));

  /** A code, alone or in OGC's URN or URL. A second code is that of the heights. */
  private static final String CODE =
      "(?i)(?:\\+init=|urn:ogc:def:crs:|https?://.*/crs/)?(?:(epsg|esri)(?:[:/][\\d.]*)?[:/] *)?"
          + "(\\d{4,6})(?:\\+\\d+)?(?: +\\+(?:no_defs|type=crs|units=m))*";

  private final String name;
  private final SystemDefinition definition;
  private final Projection projection;

  /** A conversion of points, for one thread at a time. */
  public interface Transform {

    /** Returns the point's x and y in the other system; NaN if it has no place there. */
    double[] apply(double x, double y);
  }

  private CoordinateSystem(String name, SystemDefinition definition) {
    this.name = name;
    this.definition = definition;
    this.projection = Projection.of(definition);
  }

  /** Returns the system of a definition that has no code. */
  public static CoordinateSystem of(SystemDefinition definition) {
    return definition.isLike(WGS84.definition)
        ? WGS84
        : new CoordinateSystem(ProjText.format(definition), definition);
  }

  /**
   * Returns the system of a GeoTIFF file, if it has one.
   *
   * @throws IllegalArgumentException if it is not supported
   */
  public static Optional<CoordinateSystem> of(GeoKeySystem keys) {
    String name = keys.code().isPresent() ? "EPSG:" + keys.code().getAsInt() : "";
    try {
      return name.isEmpty()
          ? keys.definition().map(CoordinateSystem::of)
          : Optional.of(parse(name)).map(listed -> keys.unit().map(listed::inUnit).orElse(listed));
    } catch (IllegalArgumentException e) {
      throw name.isEmpty()
          ? new IllegalArgumentException(
              "its coordinate system is not known (" + e.getMessage() + ")", e)
          : e;
    }
  }

  /** Returns the system that a block of a config gives as its {@code crs}. */
  public static Optional<CoordinateSystem> statedIn(YamlNode block) {
    return block.isMap()
        ? block.get("crs").optional().map(CoordinateSystem::read)
        : Optional.empty();
  }

  /** Reads the value of a config's key. */
  public static CoordinateSystem read(YamlNode text) {
    try {
      return parse(text.text());
    } catch (IllegalArgumentException e) {
      throw text.error(e.getMessage(), "give a code such as EPSG:3035, or a PROJ string");
    }
  }

  /**
   * Reads a code such as {@code EPSG:3035}, a PROJ string, or well-known text.
   *
   * @throws IllegalArgumentException if the text is none of these, or the system is not supported
   */
  public static CoordinateSystem parse(String text) {
    String plain = text.strip();
    Matcher code = Pattern.compile(CODE).matcher(plain);
    String shown = plain.length() > 80 ? plain.substring(0, 80) + "..." : plain;
    try {
      if (code.matches()) {
        String authority = code.group(1) == null ? "EPSG" : code.group(1).toUpperCase(Locale.ROOT);
        int number = Integer.parseInt(code.group(2));
        return new CoordinateSystem(
            authority + ":" + number,
            Catalogue.system(authority, number)
                .orElseThrow(() -> new IllegalArgumentException("the tables have no such code")));
      } else if (plain.matches("(?i).*CRS:?84|WGS ?84")) {
        return WGS84;
      } else if (plain.matches("(?s)\\w+\\s*\\[.*")) {
        return of(new WellKnownText(plain));
      } else if (plain.matches("(?s).*\\bproj *=.*")) {
        return new CoordinateSystem(plain, ProjText.parse(plain));
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the coordinate system '" + shown + "' is not known (" + e.getMessage() + ")", e);
    }
    throw new IllegalArgumentException(
        "'" + shown + "' is neither an EPSG code, such as EPSG:3035, nor PROJ parameters");
  }

  /** A code that is newer than the tables still comes with its parameters. */
  private static CoordinateSystem of(WellKnownText text) {
    OptionalInt code = text.code();
    Optional<SystemDefinition> listed =
        code.isPresent() ? Catalogue.system("epsg", code.getAsInt()) : Optional.empty();
    return listed.isPresent()
        ? new CoordinateSystem("EPSG:" + code.getAsInt(), listed.get())
        : of(text.definition());
  }

  public SystemDefinition definition() {
    return definition;
  }

  /** Returns the EPSG code by which it was given. */
  public OptionalInt code() {
    return name.startsWith("EPSG:")
        ? OptionalInt.of(Integer.parseInt(name.substring("EPSG:".length())))
        : OptionalInt.empty();
  }

  /** Tells whether coordinates are in degrees. */
  public boolean isGeographic() {
    return definition.method().isGeographic();
  }

  /** Returns the same projection with coordinates in a unit of so many metres. */
  public CoordinateSystem inUnit(double metres) {
    SystemDefinition other = definition.inUnit(metres);
    return other.isLike(definition) ? this : of(other);
  }

  /** Tells whether no point needs converting between two systems. */
  public boolean isSameAs(CoordinateSystem other) {
    return definition.isLike(other.definition);
  }

  /** Returns about how wide a cell of that size is [m]. */
  public double metres(double size) {
    return size * (isGeographic() ? Math.toRadians(Extent.EARTH_RADIUS) : definition.unit());
  }

  /**
   * Refuses a conversion between datums whose shift is not known to a quarter of a cell.
   *
   * @param cell the width of the cells that points must be placed in [m]
   * @param fault makes the refusal from its cause and remedy
   */
  public void requireShiftTo(
      CoordinateSystem other, double cell, BiFunction<String, String, InputException> fault) {
    Datum own = definition.datum();
    Datum its = other.definition.datum();
    double doubt = Math.max(own.doubt(), its.doubt());
    boolean alike = own.coincidesWith(its) && own.ellipsoid().isLike(its.ellipsoid());
    if (doubt > cell / 4 && !alike) {
      CoordinateSystem old = own.doubt() == doubt ? this : other;
      throw fault.apply(
          "the shift from the datum of %s to WGS 84 is known only to %.0f m, which is too coarse for cells of %.0f m"
              .formatted(old, doubt, cell),
          "bring the files into one system with a GIS, or give that system's 'crs' as a PROJ string"
              + " with the +towgs84 of your region");
    }
  }

  /** Returns the conversion of this system's points to another's. */
  public Transform to(CoordinateSystem target) {
    if (isSameAs(target)) {
      return (x, y) -> new double[] {x, y};
    }
    Datum from = definition.datum();
    Datum to = target.definition.datum();
    UnaryOperator<double[]> shift =
        from.coincidesWith(to) ? UnaryOperator.identity() : new DatumShift(from, to)::apply;
    return (x, y) -> {
      double[] point = projection.inverse(x, y);
      if (!(Math.abs(point[1]) <= Math.PI / 2 + 1e-12 && Double.isFinite(point[0]))) {
        return new double[] {Double.NaN, Double.NaN};
      }
      point = shift.apply(point);
      return target.projection.forward(point[0], point[1]);
    };
  }

  /** Returns the code or the parameters. */
  @Override
  public String toString() {
    return name;
  }
}
