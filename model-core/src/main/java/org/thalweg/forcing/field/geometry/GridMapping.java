package org.thalweg.forcing.field.geometry;

import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.projection.CfMapping;
import org.thalweg.forcing.place.projection.ProjectionMethod;
import org.thalweg.io.netcdf.Attributed;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;

/** Finds the coordinate system that a file declares: CF 1.11, section 5.6. */
final class GridMapping {
  /** The attributes in which common programs name the whole system. */
  private static final List<String> WHOLE =
      List.of(
          "epsg_code",
          "EPSG_code",
          "epsg",
          "crs_wkt",
          "spatial_ref",
          "esri_pe_string",
          "proj4",
          "proj4_params",
          "proj4text",
          "proj4string",
          "proj_params",
          "pyproj_srs",
          "crs");

  private GridMapping() {}

  /** Returns the system of a variable's axes, as {@link Axis} reads them, if the file says. */
  static Optional<CoordinateSystem> of(NetcdfFile file, NetcdfVariable data, Dimensions layout) {
    String name = data.text("grid_mapping").orElse("crs").split("[: ]", 2)[0];
    Optional<NetcdfVariable> mapping =
        file.find(name).or(() -> file.find("spatial_ref")).or(() -> file.find("rotated_pole"));
    boolean degrees = layout.x().degrees() && layout.y().degrees();
    Optional<CoordinateSystem> found;
    try {
      found =
          mapping.isEmpty()
              ? whole(data).or(() -> whole(file))
              : declared(mapping.get(), layout.x());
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
        : found.map(system -> along(system, layout.x()));
  }

  /** Returns a system in the unit that an axis states. A satellite's axes may be angles. */
  static CoordinateSystem along(CoordinateSystem system, Axis axis) {
    if (axis.isInRadians() && system.definition().method() == ProjectionMethod.GEOS) {
      return system.inUnit(system.definition().get("h"));
    }
    double unit = axis.unit() / axis.factor();
    // A plain foot on an axis is the survey foot of its system.
    boolean same = Math.abs(unit / system.definition().unit() - 1) < 1e-5;
    return Double.isNaN(unit) || same ? system : system.inUnit(unit);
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
        // Another attribute, or CF's parameters, may say it in words that are understood.
      }
    }
    return Optional.empty();
  }

  private static Optional<CoordinateSystem> declared(NetcdfVariable mapping, Axis x) {
    String name = mapping.text("grid_mapping_name").orElse("");
    Optional<CoordinateSystem> whole =
        name.equals("rotated_latitude_longitude") ? Optional.empty() : whole(mapping);
    if (whole.isPresent()) {
      return whole;
    }
    if (name.isEmpty()) {
      // With no parameters to fall back on, the reason why a text is not understood counts.
      return WHOLE.stream()
          .flatMap(attribute -> mapping.text(attribute).stream())
          .findFirst()
          .map(CoordinateSystem::parse);
    }
    double unit =
        x.isInRadians()
            ? mapping.number("perspective_point_height").orElse(1)
            : Double.isNaN(x.unit()) ? 1 : x.unit();
    return Optional.of(CoordinateSystem.of(CfMapping.read(mapping, unit)));
  }
}
