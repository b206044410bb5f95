package org.thalweg.forcing.place.projection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.thalweg.io.netcdf.Attributed;

/** A coordinate system as the attributes of a grid mapping: CF 1.11, appendix F. */
public final class CfMapping {
  private static final String POLAR = "polar_stereographic";

  /** CF's names of parameters, and PROJ's. */
  private static final String[][] PARAMETERS = {
    {"longitude_of_projection_origin", "lon_0"},
    {"longitude_of_central_meridian", "lon_0"},
    {"straight_vertical_longitude_from_pole", "lon_0"},
    {"latitude_of_projection_origin", "lat_0"},
    {"scale_factor_at_central_meridian", "k_0"},
    {"scale_factor_at_projection_origin", "k_0"},
    {"azimuth_of_central_line", "alpha"},
    {"perspective_point_height", "h"},
    {"north_pole_grid_longitude", "o_lon_p"}
  };

  private CfMapping() {}

  /**
   * Reads a grid mapping.
   *
   * @param unit the metres in a unit of the axes, which is also that of the false origin
   * @throws IllegalArgumentException with the reason, if it is not understood
   */
  public static SystemDefinition read(Attributed mapping, double unit) {
    String name = mapping.text("grid_mapping_name").orElse("");
    ProjectionMethod method = method(name);
    Map<String, Double> values = new HashMap<>();
    for (String[] parameter : PARAMETERS) {
      mapping.number(parameter[0]).ifPresent(value -> values.put(parameter[1], value));
    }
    values.put("x_0", unit * mapping.number("false_easting").orElse(0));
    values.put("y_0", unit * mapping.number("false_northing").orElse(0));
    double[] parallels = mapping.numbers("standard_parallel");
    if (parallels.length > 0) {
      values.put("lat_ts", parallels[0]);
      values.put("lat_1", parallels[0]);
      values.put("lat_2", parallels[parallels.length - 1]);
    } else if (method == ProjectionMethod.AEA || method == ProjectionMethod.LCC) {
      required(mapping, "standard_parallel");
    }
    if (name.equals(POLAR)) {
      double side = parallels.length > 0 ? parallels[0] : required(mapping, PARAMETERS[3][0]);
      values.put("lat_0", Math.copySign(90, values.getOrDefault("lat_0", side)));
    } else if (method == ProjectionMethod.LCC && parallels.length == 1) {
      values.putIfAbsent("lat_0", parallels[0]);
    } else if (method == ProjectionMethod.OB_TRAN) {
      values.put("lon_0", required(mapping, "grid_north_pole_longitude") + 180);
      values.put("o_lat_p", required(mapping, "grid_north_pole_latitude"));
    } else if (method == ProjectionMethod.GEOS) {
      boolean sweepsX =
          mapping.text("sweep_angle_axis").orElse("").equalsIgnoreCase("x")
              || mapping.text("fixed_angle_axis").orElse("").equalsIgnoreCase("y");
      values.put("sweep_x", sweepsX ? 1.0 : 0.0);
    } else if (method == ProjectionMethod.OMERC) {
      // CF has y along the central line. The Swiss and Hungarian grids are written so too.
      boolean national =
          required(mapping, "azimuth_of_central_line") == 90 && values.get("x_0") != 0;
      values.put("gamma", national ? 90.0 : 0.0);
    }
    return new SystemDefinition(method, values, datum(mapping), unit);
  }

  private static ProjectionMethod method(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("it gives neither an EPSG code nor a grid_mapping_name");
    }
    return Arrays.stream(ProjectionMethod.values())
        .filter(method -> method.cfName.equals(name.equals(POLAR) ? "stereographic" : name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the grid mapping '" + name + "' is not supported"));
  }

  private static double required(Attributed mapping, String name) {
    return mapping
        .number(name)
        .orElseThrow(() -> new IllegalArgumentException("it has no " + name));
  }

  private static Datum datum(Attributed mapping) {
    double major =
        mapping.number("semi_major_axis").orElse(mapping.number("earth_radius").orElse(0));
    OptionalDouble minor = mapping.number("semi_minor_axis");
    double metres = major < 1e4 ? 1000 : 1; // Files that came from GRIB may have kilometres.
    Ellipsoid earth =
        major == 0
            ? Ellipsoid.WGS84
            : minor.isPresent()
                ? Ellipsoid.ofRadii(metres * major, metres * minor.getAsDouble())
                : Ellipsoid.ofInverse(
                    metres * major, mapping.number("inverse_flattening").orElse(0));
    double meridian = mapping.number("longitude_of_prime_meridian").orElse(0);
    Datum given = Datum.of(earth, meridian, mapping.numbers("towgs84"));
    if (!given.shift().isEmpty() || earth.flattening() == 0) {
      return given;
    }
    return mapping
        .text("horizontal_datum_name")
        .flatMap(Catalogue::datum)
        .map(named -> named.on(earth, meridian))
        .orElse(given);
  }

  /** Returns the attributes, as texts and lists of numbers; none if CF cannot name the method. */
  public static Map<String, Object> write(SystemDefinition system) {
    ProjectionMethod method = system.method();
    Map<String, Object> attributes = new LinkedHashMap<>();
    if (method.cfName.isEmpty()) {
      return attributes;
    }
    boolean polar = method == ProjectionMethod.STERE && Math.abs(system.get("lat_0")) == 90;
    attributes.put("grid_mapping_name", polar ? POLAR : method.cfName);
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (method == ProjectionMethod.OB_TRAN) {
      numbers.put("grid_north_pole_longitude", Math.IEEEremainder(system.get("lon_0") - 180, 360));
      numbers.put("grid_north_pole_latitude", system.get("o_lat_p"));
      numbers.put("north_pole_grid_longitude", system.get("o_lon_p"));
    } else if (method != ProjectionMethod.LONGLAT) {
      addProjection(system, polar, numbers);
    }
    Ellipsoid earth = system.datum().ellipsoid();
    numbers.put(earth.flattening() == 0 ? "earth_radius" : "semi_major_axis", earth.radius());
    if (earth.flattening() > 0) {
      numbers.put("inverse_flattening", earth.inverseFlattening());
    }
    numbers.put("longitude_of_prime_meridian", system.datum().meridian());
    numbers.forEach((name, value) -> attributes.put(name, List.of(value)));
    if (method == ProjectionMethod.AEA || method == ProjectionMethod.LCC) {
      attributes.put(
          "standard_parallel",
          List.of(system.get("lat_1"), system.get("lat_2")).stream().distinct().toList());
    } else if (method == ProjectionMethod.GEOS) {
      attributes.put("sweep_angle_axis", system.get("sweep_x") == 0 ? "y" : "x");
    }
    return attributes;
  }

  private static void addProjection(
      SystemDefinition system, boolean polar, Map<String, Double> numbers) {
    ProjectionMethod method = system.method();
    boolean central =
        List.of(
                ProjectionMethod.AEA,
                ProjectionMethod.LCC,
                ProjectionMethod.CEA,
                ProjectionMethod.TMERC)
            .contains(method);
    numbers.put(PARAMETERS[polar ? 2 : central ? 1 : 0][0], system.get("lon_0"));
    if (system.values().containsKey("lat_0") || method == ProjectionMethod.GEOS) {
      numbers.put("latitude_of_projection_origin", system.get("lat_0"));
    }
    double parallel = system.get("lat_ts");
    boolean scaled = system.values().containsKey("k_0") && method != ProjectionMethod.LCC;
    if (polar ? Math.abs(parallel) != 90 : method != ProjectionMethod.STERE && parallel != 0) {
      numbers.put("standard_parallel", parallel);
    } else if (scaled) {
      numbers.put(PARAMETERS[method == ProjectionMethod.TMERC ? 4 : 5][0], system.get("k_0"));
    }
    if (method == ProjectionMethod.OMERC || method == ProjectionMethod.SOMERC) {
      double azimuth = method == ProjectionMethod.OMERC ? system.get("alpha") : 90;
      numbers.put("azimuth_of_central_line", azimuth);
      numbers.put("azimuth", azimuth); // The name that CF's checkers look for.
    } else if (system.values().containsKey("h")) {
      numbers.put("perspective_point_height", system.get("h"));
    }
    numbers.put("false_easting", system.get("x_0") / system.unit());
    numbers.put("false_northing", system.get("y_0") / system.unit());
  }
}
