package org.thalweg.forcing.place.projection;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes PROJ strings. A parameter that would be ignored to any effect is refused. */
public final class ProjText {
  /** Parameters without effect on a position in the plane. */
  private static final String IDLE =
      "no_defs wktext type vunits vto_meter geoidgrids geoid_crs over lon_wrap approx algo title";

  private static final String NUMBERS =
      "lat_0 lat_1 lat_2 lat_ts lon_0 x_0 y_0 k_0 alpha gamma h o_lat_p o_lon_p";

  private final Map<String, String> words = new LinkedHashMap<>();

  private ProjText(String text) {
    Matcher word = Pattern.compile("\\+?([A-Za-z]\\w*)(?:\\s*=\\s*(\\S+))?").matcher(text);
    while (word.find()) {
      words.putIfAbsent(word.group(1), word.group(2) == null ? "" : word.group(2));
    }
  }

  /**
   * Reads a string such as {@code +proj=utm +zone=32 +datum=WGS84}.
   *
   * @throws IllegalArgumentException with the reason, if it is not understood
   */
  public static SystemDefinition parse(String text) {
    return new ProjText(text).definition();
  }

  private SystemDefinition definition() {
    Map<String, Double> values = new HashMap<>();
    Datum datum = datum();
    String name = take("proj").orElse("");
    take("k").ifPresent(value -> words.putIfAbsent("k_0", value));
    if (name.equals("omerc")) {
      words.put("lon_0", take("lonc").orElse("0"));
      if (!words.containsKey("alpha")) {
        throw new IllegalArgumentException("an oblique Mercator projection needs +alpha");
      }
    }
    for (String key : NUMBERS.split(" ", -1)) {
      take(key).ifPresent(value -> values.put(key, number(value)));
    }
    take("no_uoff").or(() -> take("no_off")).ifPresent(flag -> values.put("no_uoff", 1.0));
    take("sweep").ifPresent(axis -> values.put("sweep_x", axis.equals("x") ? 1.0 : 0.0));
    if (name.equals("webmerc")) {
      datum = Datum.of(new Ellipsoid(datum.ellipsoid().radius(), 0), 0);
    }
    ProjectionMethod method = method(name, values);
    if (method == ProjectionMethod.LCC
        && !values.containsKey("lat_2")
        && !values.getOrDefault("lat_0", 0.0).equals(values.get("lat_1"))) {
      // PROJ itself completes such a string in two ways.
      throw new IllegalArgumentException("it needs +lat_1, and +lat_2 or an equal +lat_0");
    }
    if (!take("axis").orElse("enu").matches("enu|neu")) {
      throw new IllegalArgumentException("its axes do not point east and north");
    }
    double unit = take("units").map(ProjText::unit).orElse(1.0);
    unit = take("to_meter").map(ProjText::number).orElse(unit);
    words.keySet().removeAll(List.of(IDLE.split(" ", -1)));
    if (!words.isEmpty()) {
      throw new IllegalArgumentException(
          "the parameter +" + words.keySet().iterator().next() + " is not supported");
    }
    return new SystemDefinition(method, values, datum, unit);
  }

  private Optional<String> take(String key) {
    return Optional.ofNullable(words.remove(key));
  }

  private ProjectionMethod method(String name, Map<String, Double> values) {
    switch (name) {
      case "utm" -> {
        double zone = number(take("zone").orElse("0"));
        if (zone < 1 || zone > 60 || zone % 1 != 0) {
          throw new IllegalArgumentException("UTM needs a +zone from 1 to 60");
        }
        values.putAll(utm((int) zone, take("south").isPresent()));
        return ProjectionMethod.TMERC;
      }
      case "ups" -> {
        double pole = take("south").isPresent() ? -90 : 90;
        values.putAll(Map.of("lat_0", pole, "lon_0", 0.0, "k_0", 0.994, "x_0", 2e6, "y_0", 2e6));
        return ProjectionMethod.STERE;
      }
      case "ob_tran" -> {
        if (!take("o_proj").orElse("").matches("longlat|latlong|lonlat|latlon")) {
          throw new IllegalArgumentException("+proj=ob_tran needs +o_proj=longlat");
        }
        return ProjectionMethod.OB_TRAN;
      }
      case "latlong", "lonlat", "latlon" -> {
        return ProjectionMethod.LONGLAT;
      }
      default -> {
        return ProjectionMethod.named(name.replace("etmerc", "tmerc").replace("webmerc", "merc"))
            .orElseThrow(
                () -> new IllegalArgumentException("the projection " + name + " is not supported"));
      }
    }
  }

  static Map<String, Double> utm(int zone, boolean south) {
    return Map.of(
        "lat_0", 0.0, "lon_0", 6.0 * zone - 183, "k_0", 0.9996, "x_0", 5e5, "y_0", south ? 1e7 : 0);
  }

  private Datum datum() {
    take("datum").ifPresent(name -> new ProjText(named(name)).words.forEach(words::putIfAbsent));
    Ellipsoid earth = figure();
    double[] shift =
        take("towgs84")
            .map(text -> Arrays.stream(text.split(",", -1)).mapToDouble(ProjText::number).toArray())
            .orElse(new double[0]);
    String grids = take("nadgrids").orElse("@null");
    if (shift.length == 0 && !grids.endsWith("null")) {
      throw new IllegalArgumentException("grids of datum shifts are not supported; use +towgs84");
    }
    return Datum.of(earth, take("pm").map(Catalogue::meridian).orElse(0.0), shift);
  }

  private Ellipsoid figure() {
    Optional<Ellipsoid> named = take("ellps").map(Catalogue::ellipsoid);
    Optional<Double> major = take("a").map(ProjText::number);
    Ellipsoid usual = named.orElse(Ellipsoid.WGS84);
    double radius = major.orElse(usual.radius());
    double flattening = named.isEmpty() && major.isPresent() ? 0 : usual.flattening();
    for (String key : List.of("b", "f", "e", "es", "rf")) {
      Optional<Double> given = take(key).map(ProjText::number);
      if (given.isPresent()) {
        double value = given.get();
        flattening =
            switch (key) {
              case "b" -> 1 - value / radius;
              case "f" -> value;
              case "e" -> 1 - Math.sqrt(1 - value * value);
              case "es" -> 1 - Math.sqrt(1 - value);
              default -> value == 0 ? 0 : 1 / value;
            };
      }
    }
    Optional<Double> sphere = take("R").map(ProjText::number);
    return new Ellipsoid(sphere.orElse(radius), sphere.isPresent() ? 0 : flattening);
  }

  /** Returns the datums that PROJ has names for. NAD27 is the mean for the United States. */
  private static String named(String datum) {
    return switch (datum) {
      case "WGS84", "wgs84" -> "ellps=WGS84 towgs84=0,0,0";
      case "NAD83" -> "ellps=GRS80 towgs84=0,0,0";
      case "NAD27" -> "ellps=clrk66 towgs84=-8,160,176";
      case "GGRS87" -> "ellps=GRS80 towgs84=-199.87,74.79,246.62";
      case "potsdam" -> "ellps=bessel towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7";
      case "carthage" -> "a=6378249.2 b=6356515 towgs84=-263,6,431";
      case "hermannskogel" ->
          "ellps=bessel towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232";
      case "ire65" -> "ellps=mod_airy towgs84=482.53,-130.596,564.557,-1.042,-0.214,-0.631,8.15";
      case "nzgd49" -> "ellps=intl towgs84=59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993";
      case "OSGB36" -> "ellps=airy towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489";
      default -> throw new IllegalArgumentException("the datum " + datum + " is not known");
    };
  }

  private static double unit(String name) {
    return switch (name) {
      case "m", "degrees", "degree" -> 1;
      case "km" -> 1000;
      case "ft" -> 0.3048;
      case "us-ft" -> 1200.0 / 3937;
      case "yd" -> 0.9144;
      case "mi" -> 1609.344;
      case "link" -> 0.201168;
      default -> throw new IllegalArgumentException("the unit " + name + " is not known");
    };
  }

  /** Reads a number, which for an angle may have minutes, seconds and a quarter: 7d26'22.5"E. */
  static double number(String text) {
    Matcher angle =
        Pattern.compile("(-?)([\\d.]+)(?:d(?:([\\d.]+)'?)?(?:([\\d.]+)\"?)?)?([NESWnesw]?)")
            .matcher(text);
    try {
      if (!angle.matches()) {
        return new BigDecimal(text).doubleValue();
      }
      double value = 0;
      for (int part = 4; part >= 2; part--) {
        value =
            value / 60 + (angle.group(part) == null ? 0 : Double.parseDouble(angle.group(part)));
      }
      return angle.group(1).isEmpty() == angle.group(5).matches("[SWsw]") ? -value : value;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a number", e);
    }
  }

  /** Returns the string that gives a definition. */
  public static String format(SystemDefinition definition) {
    ProjectionMethod method = definition.method();
    StringBuilder text = new StringBuilder("+proj=" + method);
    text.append(method == ProjectionMethod.OB_TRAN ? " +o_proj=longlat" : "");
    definition
        .values()
        .forEach(
            (name, value) -> {
              if (name.equals("no_uoff") || name.equals("sweep_x")) {
                text.append(value == 0 ? "" : " +" + name.replace("sweep_x", "sweep=x"));
              } else if (value != (name.equals("k_0") ? 1 : 0)
                  || name.matches("lat_\\d|alpha|gamma")) {
                boolean centre = method == ProjectionMethod.OMERC && name.equals("lon_0");
                text.append(" +" + (centre ? "lonc" : name) + "=" + plain(value));
              }
            });
    Datum datum = definition.datum();
    Ellipsoid earth = datum.ellipsoid();
    text.append(
        earth.flattening() == 0
            ? " +R=" + plain(earth.radius())
            : " +a=" + plain(earth.radius()) + " +rf=" + plain(earth.inverseFlattening()));
    text.append(datum.shift().isEmpty() ? "" : " +towgs84=" + list(datum.shift()));
    text.append(datum.meridian() == 0 ? "" : " +pm=" + plain(datum.meridian()));
    return text + (definition.unit() == 1 ? "" : " +to_meter=" + plain(definition.unit()));
  }

  static String list(List<Double> numbers) {
    return String.join(",", numbers.stream().map(ProjText::plain).toList());
  }

  static String plain(double number) {
    return new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
  }
}
