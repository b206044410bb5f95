package org.thalweg.forcing.place.projection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.thalweg.io.geotiff.GeoKeys;

/** A coordinate system in the keys of a GeoTIFF file: OGC 19-008r4. */
public record GeoKeySystem(GeoKeys keys) {
  private static final int MODEL = 1024;
  private static final int CITATION = 1026;
  private static final int GEOGRAPHIC_SYSTEM = 2048;
  private static final int DATUM = 2050;
  private static final int ANGULAR_UNIT = 2054;
  private static final int MAJOR_RADIUS = 2057;
  private static final int MINOR_RADIUS = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN = 2061;
  private static final int SHIFT = 2062;
  private static final int PROJECTED_SYSTEM = 3072;
  private static final int PROJECTED_CITATION = 3073;
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int LINEAR_UNIT_SIZE = 3077;
  private static final int VERTICAL_SYSTEM = 4096;
  private static final int VERTICAL_UNIT = 4099;

  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int USER_DEFINED = 32_767;
  private static final int METRE = 9001;
  private static final int GRAD = 9105;
  private static final String ESRI_TEXT = "ESRI PE String = ";

  /** The parameters of the keys from 3078 on. */
  private static final String PARAMETERS =
      "lat_1 lat_2 lon_0 lat_0 x_0 y_0 lon_0 lat_0 x_0 y_0 lon_0 lat_0 x_0 y_0 k_0 k_0 alpha lon_0 gamma";

  private static final int FIRST_PARAMETER = 3078;

  public boolean isGeographic() {
    return keys.code(MODEL) == GEOGRAPHIC_MODEL;
  }

  /** Returns the system's EPSG code, if it has one. */
  public OptionalInt code() {
    int code = keys.code(isGeographic() ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM);
    return isListed(code) ? OptionalInt.of(code) : OptionalInt.empty();
  }

  private static boolean isListed(int code) {
    return code > 0 && code != USER_DEFINED;
  }

  /**
   * Returns a system that has no code, unless the file has none at all.
   *
   * @throws IllegalArgumentException with the reason, if it is not supported
   */
  public Optional<SystemDefinition> definition() {
    Optional<Double> unit = unit();
    String citations = keys.text(PROJECTED_CITATION) + keys.text(CITATION);
    if (citations.contains(ESRI_TEXT + "PROJCS")) {
      String text = citations.substring(citations.indexOf(ESRI_TEXT) + ESRI_TEXT.length());
      return Optional.of(new WellKnownText(text).definition());
    } else if (unit.isEmpty() && keys.code(LINEAR_UNIT) != 0) {
      throw new IllegalArgumentException("it has the unit " + keys.code(LINEAR_UNIT));
    } else if (isGeographic()) {
      return Optional.of(new SystemDefinition(ProjectionMethod.LONGLAT, Map.of(), datum(), 1));
    }
    int zone = keys.code(PROJECTION) - 16_000;
    if (zone > 0 && zone <= 160 && zone % 100 >= 1 && zone % 100 <= 60) {
      Map<String, Double> values = ProjText.utm(zone % 100, zone > 100);
      return Optional.of(
          new SystemDefinition(ProjectionMethod.TMERC, values, datum(), unit.orElse(1.0)));
    } else if (keys.code(METHOD) == 0) {
      if (isListed(keys.code(PROJECTION)) || unit.orElse(1.0) != 1) {
        throw new IllegalArgumentException("it does not give its projection's parameters");
      }
      return Optional.empty();
    }
    return Optional.of(
        WellKnownText.definition(method(), values(unit.orElse(1.0)), datum(), unit.orElse(1.0)));
  }

  /** Returns the metres in a unit of the coordinates, if the file says. */
  public Optional<Double> unit() {
    return unit(keys.code(LINEAR_UNIT));
  }

  /** Tells whether nothing speaks against metres. */
  public boolean mayBeInMetres() {
    return !isGeographic() && (keys.code(LINEAR_UNIT) == 0 || keys.code(LINEAR_UNIT) == METRE);
  }

  /** Returns the metres in a unit of height, if the file says. */
  public Optional<Double> heightUnit() {
    int system = keys.code(VERTICAL_SYSTEM);
    return unit(keys.code(VERTICAL_UNIT))
        .or(
            () ->
                isListed(system)
                    ? Catalogue.wellKnownText(system).flatMap(WellKnownText::heightUnit)
                    : Optional.empty());
  }

  private Optional<Double> unit(int code) {
    return Optional.ofNullable(
        switch (code) {
          case METRE -> Double.valueOf(1);
          case 9002 -> Double.valueOf(0.3048);
          case 9003 -> Double.valueOf(1200.0 / 3937);
          case 9036 -> Double.valueOf(1000);
          case USER_DEFINED -> Double.valueOf(keys.number(LINEAR_UNIT_SIZE, 1));
          default -> null;
        });
  }

  private Map<String, Double> values(double unit) {
    if (keys.code(ANGULAR_UNIT) == GRAD) {
      throw new IllegalArgumentException("its angles are in grads");
    }
    Map<String, Double> values = new HashMap<>();
    List<String> names = List.of(PARAMETERS.split(" ", -1));
    for (int i = 0; i < names.size(); i++) {
      double value = keys.number(FIRST_PARAMETER + i, Double.NaN);
      if (!Double.isNaN(value)) {
        values.putIfAbsent(names.get(i), names.get(i).matches("[xy]_0") ? value * unit : value);
      }
    }
    return values;
  }

  private String method() {
    return switch (keys.code(METHOD)) {
      case 1 -> ProjectionMethod.TMERC.wellKnownName;
      case 3 -> "Hotine_Oblique_Mercator";
      case 7 -> ProjectionMethod.MERC.wellKnownName;
      case 8, 9 -> ProjectionMethod.LCC.wellKnownName;
      case 10 -> ProjectionMethod.LAEA.wellKnownName;
      case 11 -> ProjectionMethod.AEA.wellKnownName;
      case 12 -> ProjectionMethod.AEQD.wellKnownName;
      case 14 -> ProjectionMethod.STERE.wellKnownName;
      case 15 -> "Polar_Stereographic";
      case 16 -> ProjectionMethod.STEREA.wellKnownName;
      case 17 -> ProjectionMethod.EQC.wellKnownName;
      case 18 -> ProjectionMethod.CASS.wellKnownName;
      case 21 -> ProjectionMethod.ORTHO.wellKnownName;
      case 22 -> ProjectionMethod.POLY.wellKnownName;
      case 24 -> ProjectionMethod.SINU.wellKnownName;
      case 26 -> ProjectionMethod.NZMG.wellKnownName;
      case 28 -> ProjectionMethod.CEA.wellKnownName;
      case 9815 -> ProjectionMethod.OMERC.wellKnownName;
      default -> "number " + keys.code(METHOD);
    };
  }

  private Datum datum() {
    Optional<Datum> listed =
        isListed(keys.code(GEOGRAPHIC_SYSTEM))
            ? Catalogue.system("epsg", keys.code(GEOGRAPHIC_SYSTEM)).map(SystemDefinition::datum)
            : isListed(keys.code(DATUM)) ? Catalogue.datum(keys.code(DATUM)) : Optional.empty();
    double major = keys.number(MAJOR_RADIUS, Double.NaN);
    if (listed.isPresent() || Double.isNaN(major)) {
      return listed.orElse(Datum.WGS84);
    }
    double minor = keys.number(MINOR_RADIUS, Double.NaN);
    return Datum.of(
        Double.isNaN(minor)
            ? Ellipsoid.ofInverse(major, keys.number(INVERSE_FLATTENING, 0))
            : Ellipsoid.ofRadii(major, minor),
        keys.number(PRIME_MERIDIAN, 0),
        keys.numbers().getOrDefault(SHIFT, new double[0]));
  }
}
