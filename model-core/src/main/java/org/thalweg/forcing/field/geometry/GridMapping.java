package org.thalweg.forcing.field.geometry;

import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.netcdf.Attributed;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;

/** Finds the coordinate system that a file declares: CF 1.11, section 5.6 and appendix F. */
final class GridMapping {
  /** The attributes in which common programs name the whole system. */
  private static final List<String> WHOLE =
      List.of(
          "epsg_code",
          "EPSG_code",
          "epsg",
          "crs_wkt",
          "spatial_ref",
          "proj4",
          "proj4_params",
          "proj4text",
          "proj4string",
          "crs");

  /** CF's names of parameters, and PROJ's. */
  private static final String[][] PARAMETERS = {
    {"longitude_of_projection_origin", "lon_0"},
    {"longitude_of_central_meridian", "lon_0"},
    {"straight_vertical_longitude_from_pole", "lon_0"},
    {"latitude_of_projection_origin", "lat_0"},
    {"scale_factor_at_central_meridian", "k_0"},
    {"scale_factor_at_projection_origin", "k_0"}
  };

  private GridMapping() {}

  /** Returns the system of a variable's axes, unless the file does not say. */
  static Optional<CoordinateSystem> of(NetcdfFile file, NetcdfVariable data, Layout layout) {
    String name = data.text("grid_mapping").orElse("crs").split("[: ]", 2)[0];
    Optional<NetcdfVariable> mapping =
        file.find(name).or(() -> file.find("spatial_ref")).or(() -> file.find("rotated_pole"));
    boolean degrees = layout.x().degrees() && layout.y().degrees();
    Optional<CoordinateSystem> found;
    try {
      found = mapping.isEmpty() ? whole(file) : declared(mapping.get());
    } catch (IllegalArgumentException e) {
      throw mapping
          .orElse(data)
          .fault(e.getMessage(), "name the coordinate system in the configuration");
    }
    if (degrees && found.isEmpty() && layout.x().name().equals("rlon")) {
      throw data.fault(
          "its grid is rotated, but the file does not say where the pole is",
          "add the grid mapping");
    }
    // Axes in degrees speak louder than a mapping left over from before a regridding.
    boolean isProjected = found.isPresent() && !found.get().isGeographic();
    return degrees && (found.isEmpty() || isProjected)
        ? Optional.of(CoordinateSystem.WGS84)
        : found;
  }

  private static Optional<CoordinateSystem> whole(Attributed owner) {
    for (String attribute : WHOLE) {
      Optional<String> text = owner.text(attribute);
      if (text.isEmpty() && owner.number(attribute).isPresent()) {
        text = Optional.of(Long.toString((long) owner.number(attribute).getAsDouble()));
      }
      try {
        if (text.isPresent()) {
          return Optional.of(CoordinateSystem.parse(text.get()));
        }
      } catch (IllegalArgumentException e) {
        // Well-known text without a code comes with CF's parameters, which are read next.
      }
    }
    return Optional.empty();
  }

  private static Optional<CoordinateSystem> declared(NetcdfVariable mapping) {
    String name = mapping.text("grid_mapping_name").orElse("");
    if (name.equals("rotated_latitude_longitude")
        && mapping.number("north_pole_grid_longitude").orElse(0) == 0) {
      return Optional.of(
          CoordinateSystem.rotated(
              required(mapping, "grid_north_pole_longitude"),
              required(mapping, "grid_north_pole_latitude")));
    }
    Optional<CoordinateSystem> whole = whole(mapping);
    if (whole.isPresent()) {
      return whole;
    }
    if (name.equals("latitude_longitude")) {
      return Optional.of(CoordinateSystem.WGS84);
    }
    if (name.isEmpty() && WHOLE.stream().allMatch(attribute -> mapping.text(attribute).isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        CoordinateSystem.parse(
            "+proj=" + projection(name) + parameters(mapping) + figure(mapping)));
  }

  private static double required(NetcdfVariable mapping, String name) {
    return mapping
        .number(name)
        .orElseThrow(() -> new IllegalArgumentException("it has no " + name));
  }

  private static String projection(String name) {
    return switch (name) {
      case "lambert_azimuthal_equal_area" -> "laea";
      case "lambert_conformal_conic" -> "lcc";
      case "albers_conical_equal_area" -> "aea";
      case "transverse_mercator" -> "tmerc";
      case "mercator" -> "merc";
      case "polar_stereographic", "stereographic" -> "stere";
      case "sinusoidal" -> "sinu";
      default ->
          throw new IllegalArgumentException(
              name.isEmpty()
                  ? "it gives neither an EPSG code nor a grid_mapping_name"
                  : "the grid mapping '" + name + "' is not supported");
    };
  }

  private static String parameters(NetcdfVariable mapping) {
    StringBuilder text = new StringBuilder();
    for (String[] parameter : PARAMETERS) {
      mapping
          .number(parameter[0])
          .ifPresent(value -> text.append(" +" + parameter[1] + "=" + value));
    }
    double[] parallels = mapping.numbers("standard_parallel");
    if (parallels.length > 0) {
      boolean conic = mapping.text("grid_mapping_name").orElse("").contains("conic");
      text.append(
          conic
              ? " +lat_1=" + parallels[0] + " +lat_2=" + parallels[parallels.length - 1]
              : " +lat_ts=" + parallels[0]);
    }
    return text
        + " +x_0="
        + mapping.number("false_easting").orElse(0)
        + " +y_0="
        + mapping.number("false_northing").orElse(0);
  }

  /** Returns the shape of the Earth. */
  private static String figure(NetcdfVariable mapping) {
    double major =
        mapping.number("semi_major_axis").orElse(mapping.number("earth_radius").orElse(0));
    if (major == 0) {
      return " +ellps=WGS84";
    }
    double inverseFlattening = mapping.number("inverse_flattening").orElse(0);
    double minor =
        mapping
            .number("semi_minor_axis")
            .orElse(inverseFlattening == 0 ? major : major * (1 - 1 / inverseFlattening));
    return " +a=" + major + " +b=" + minor;
  }
}
