package org.thalweg.forcing.place.projection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A coordinate system in well-known text: OGC's first and second versions, and ESRI's. */
public final class WellKnownText {
  private static final String PROJECTED = "PROJCS|PROJCRS|PROJECTEDCRS";
  private static final String GEOGRAPHIC = "GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS";
  private static final String UNIT = "(LENGTH|ANGLE|SCALE)?UNIT";
  private static final double DEGREE = Math.PI / 180;

  private final Clause whole;

  /** The part that is about positions in the plane. */
  private final Clause system;

  /**
   * Reads a text.
   *
   * @throws IllegalArgumentException with the reason, here and below, if it is not understood
   */
  public WellKnownText(String text) {
    this.whole = Clause.parse(text);
    this.system =
        whole
            .find(PROJECTED + "|" + GEOGRAPHIC)
            .orElseThrow(() -> new IllegalArgumentException("it has no place on the Earth"));
  }

  /** Returns the EPSG code that it gives itself. */
  public OptionalInt code() {
    return system.all("ID|AUTHORITY").stream()
        .filter(id -> id.word(0).equalsIgnoreCase("EPSG") && id.word(1).matches("\\d{1,6}"))
        .mapToInt(id -> Integer.parseInt(id.word(1)))
        .findFirst();
  }

  /** Returns the metres in a unit of height, if a text has a system of heights. */
  public static Optional<Double> heightUnit(String text) {
    Matcher unit =
        Pattern.compile("(?s)VERT(?:_?CS|CRS)\\[.*?UNIT\\[\"[^\"]*\",\\s*(\\d+\\.?\\d*)")
            .matcher(text);
    return unit.find() ? Optional.of(Double.parseDouble(unit.group(1))) : Optional.empty();
  }

  /** Returns what its parameters say. */
  public SystemDefinition definition() {
    Optional<Clause> extension = system.first("EXTENSION").filter(e -> e.word(0).equals("PROJ4"));
    if (extension.isPresent()) {
      return ProjText.parse(extension.get().word(1));
    }
    Clause base = system.find(GEOGRAPHIC).orElse(system);
    double angle = unit(base).orElse(DEGREE) / DEGREE;
    angle = Math.abs(angle - 1) < 1e-9 ? 1 : angle;
    Datum datum = datum(base);
    Clause conversion = system.first("(DERIVING)?CONVERSION").orElse(system);
    Optional<Clause> method = conversion.first("PROJECTION|METHOD");
    if (method.isEmpty()) {
      if (angle != 1 || system.keyword().matches(PROJECTED)) {
        throw new IllegalArgumentException("it has no projection, and is not in degrees");
      }
      return new SystemDefinition(ProjectionMethod.LONGLAT, Map.of(), datum, 1);
    }
    List<String> axes = system.all("AXIS").stream().map(a -> Catalogue.letters(a.word(1))).toList();
    // Some exports leave out the axes, or that a projection is computed on a sphere.
    String name = Catalogue.letters(system.word(0));
    if (axes.contains("west") || name.matches("gusterberggrid.*|ststephengrid.*")) {
      throw new IllegalArgumentException("its axes do not point east and north");
    } else if (name.contains("usnationalatlas") && datum.ellipsoid().flattening() > 0) {
      throw new IllegalArgumentException("its projection on an authalic sphere is not supported");
    }
    double unit = unit(system).orElse(1.0);
    Map<String, Double> values = new HashMap<>();
    for (Clause parameter : conversion.all("PARAMETER")) {
      String key = key(parameter.word(0));
      Optional<Double> own = unit(parameter);
      double factor =
          key.matches("[xy]_0|h")
              ? own.orElse(unit)
              : key.equals("k_0") ? 1 : own.map(radians -> radians / DEGREE).orElse(angle);
      values.put(key, parameter.number(1) * (Math.abs(factor - 1) < 1e-9 ? 1 : factor));
    }
    return definition(method.get().word(0), values, datum, unit);
  }

  private static Optional<Double> unit(Clause owner) {
    return owner
        .first(UNIT)
        .or(() -> owner.first("AXIS").flatMap(axis -> axis.first(UNIT)))
        .map(unit -> unit.number(1));
  }

  private Datum datum(Clause base) {
    Clause datum =
        base.first("DATUM|ENSEMBLE|GEODETICDATUM")
            .orElseThrow(() -> new IllegalArgumentException("it has no datum"));
    Clause figure =
        datum
            .first("SPHEROID|ELLIPSOID")
            .orElseThrow(() -> new IllegalArgumentException("it has no ellipsoid"));
    Ellipsoid earth =
        Ellipsoid.ofInverse(figure.number(1) * unit(figure).orElse(1.0), figure.number(2));
    double meridian =
        base.first("PRIMEM").map(pm -> pm.number(1) * unit(pm).orElse(DEGREE) / DEGREE).orElse(0.0);
    Optional<double[]> shift =
        datum
            .first("TOWGS84")
            .map(
                list -> IntStream.range(0, list.words().size()).mapToDouble(list::number).toArray())
            .or(() -> whole.first("ABRIDGEDTRANSFORMATION").flatMap(WellKnownText::shift));
    if (shift.isPresent() || earth.flattening() == 0) {
      return Datum.of(earth, meridian, shift.orElse(new double[0]));
    }
    return Catalogue.datum(datum.word(0))
        .map(named -> named.on(earth, meridian))
        .orElse(Datum.of(earth, meridian));
  }

  /** Reads Helmert's parameters, of which the second version gives the scale as a factor. */
  private static Optional<double[]> shift(Clause transformation) {
    List<Clause> parameters = transformation.all("PARAMETER");
    if (parameters.size() != 3 && parameters.size() != 7) {
      return Optional.empty();
    }
    double[] shift = parameters.stream().mapToDouble(term -> term.number(1)).toArray();
    boolean frame =
        transformation.first("METHOD").filter(m -> m.word(0).contains("Frame")).isPresent();
    for (int i = 3; i < shift.length; i++) {
      shift[i] = i == 6 ? (shift[i] - 1) * 1e6 : frame ? -shift[i] : shift[i];
    }
    return Optional.of(shift);
  }

  /** Returns PROJ's name of a parameter. The first standard parallel is always lat_1. */
  private static String key(String name) {
    String plain = Catalogue.letters(name);
    String[][] patterns = {
      {"(false)?easting.*", "x_0"},
      {"(false)?northing.*", "y_0"},
      {"scalefactor.*", "k_0"},
      {"standardparallel1|latitudeof(1st)?standardparallel", "lat_1"},
      {"standardparallel2|latitudeof2ndstandardparallel", "lat_2"},
      {"latitudeof.*(origin|center|centre)|centralparallel", "lat_0"},
      {"longitudeof.*(origin|center|centre)|centralmeridian", "lon_0"},
      {"azimuth.*", "alpha"},
      {"rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation", "gamma"},
      {"(satellite|viewpoint)?height", "h"},
      {".*latitudeofthe?northernpole.*|gridnorthpolelatitude.*|olatp", "o_lat_p"},
      {"gridnorthpolelongitude.*", "pole"},
      {"northpolegridlongitude.*|olonp", "o_lon_p"},
      {"lon0", "lon_0"},
      {".*pseudostandardparallel.*|colatitudeofconeaxis|[xy]scale|semim..or", "unused"},
      {"auxiliaryspheretype|ellipsoidalheightoftopocentricorigin", "unused"}
    };
    return Arrays.stream(patterns)
        .filter(pattern -> plain.matches(pattern[0]))
        .map(pattern -> pattern[1])
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("its parameter " + name + " is not supported"));
  }

  /** Completes a definition whose method and parameters are named as in well-known text. */
  static SystemDefinition definition(
      String name, Map<String, Double> values, Datum datum, double unit) {
    String plain = Catalogue.letters(name);
    ProjectionMethod method =
        method(plain)
            .orElseThrow(
                () -> new IllegalArgumentException("the projection " + name + " is not supported"));
    if (method != ProjectionMethod.LCC && values.containsKey("lat_1")) {
      values.put("lat_ts", values.get("lat_1"));
    }
    if (plain.matches("polarstereographic.*|stereographic.*pole")) {
      double parallel = values.getOrDefault("lat_ts", values.getOrDefault("lat_0", 90.0));
      values.put("lat_ts", parallel);
      values.put("lat_0", Math.copySign(90, parallel));
    } else if (plain.matches(
        "hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectified.*origin")) {
      values.put("no_uoff", 1.0);
    } else if (plain.endsWith("sweepx")) {
      values.put("sweep_x", 1.0);
    } else if (values.containsKey("pole")) {
      values.put("lon_0", values.get("pole") + 180);
    } else if (plain.matches(".*pseudomercator|mercatorauxiliarysphere")) {
      Ellipsoid sphere = new Ellipsoid(datum.ellipsoid().radius(), 0);
      return new SystemDefinition(method, values, Datum.of(sphere, 0), unit);
    } else if (method == ProjectionMethod.KROVAK
        && plain.equals("krovak")
        && values.getOrDefault("gamma", 90.0) != 90) {
      throw new IllegalArgumentException("its axes do not point east and north");
    }
    return new SystemDefinition(method, values, datum, unit);
  }

  private static Optional<ProjectionMethod> method(String plain) {
    Map<String, ProjectionMethod> others =
        Map.ofEntries(
            Map.entry("albers(equalarea)?", ProjectionMethod.AEA),
            Map.entry("modifiedazimuthalequidistant", ProjectionMethod.AEQD),
            Map.entry("cassini", ProjectionMethod.CASS),
            Map.entry("lambertcylindricalequalarea|behrmann", ProjectionMethod.CEA),
            Map.entry("equidistantcylindrical(spherical)?|platecarree", ProjectionMethod.EQC),
            Map.entry("geostationarysatellitesweep[xy]", ProjectionMethod.GEOS),
            Map.entry("krovaknorthorientated", ProjectionMethod.KROVAK),
            Map.entry("lambert(conformalconic|conicconformal)([12]sp)?", ProjectionMethod.LCC),
            Map.entry(
                "mercator(2sp|variant[ab]|auxiliarysphere)?|.*pseudomercator",
                ProjectionMethod.MERC),
            Map.entry("verticalperspective", ProjectionMethod.NSPER),
            Map.entry(
                "polerotationnetcdfcfconvention|projobtranoproj.*l(at|on).*",
                ProjectionMethod.OB_TRAN),
            Map.entry(
                "(hotine)?obliquemercator(variant[ab]|azimuthnaturalorigin)?",
                ProjectionMethod.OMERC),
            Map.entry("rectifiedskeworthomorphic(center|naturalorigin)", ProjectionMethod.OMERC),
            Map.entry("americanpolyconic", ProjectionMethod.POLY),
            Map.entry(
                "polarstereographic(variant[ab])?|stereographic.*pole", ProjectionMethod.STERE),
            Map.entry("doublestereographic", ProjectionMethod.STEREA),
            Map.entry("gausskruger", ProjectionMethod.TMERC));
    return Arrays.stream(ProjectionMethod.values())
        .filter(
            method ->
                !method.isGeographic() && Catalogue.letters(method.wellKnownName).equals(plain))
        .findFirst()
        .or(
            () ->
                others.entrySet().stream()
                    .filter(entry -> plain.matches(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findAny());
  }
}
