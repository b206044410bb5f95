package org.thalweg.output.field;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.projection.CfMapping;
import org.thalweg.forcing.place.projection.ProjectionMethod;
import org.thalweg.forcing.place.projection.WellKnownWriter;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.io.netcdf.NetcdfWriter.Var;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;

/** The variables that place a file's cells: axes, latitudes and longitudes, and a grid mapping. */
final class Georeferencing {
  static final double FILL = -9999;

  private static final String MAPPING = "crs";

  /** The names of the dimensions. */
  final String x;

  final String y;

  private final FieldFile file;
  private final Extent extent;
  private final NetcdfWriter out;
  private final NetcdfType real;
  private final Optional<CoordinateSystem> system;
  private final boolean rotated;
  private final Map<Var, double[]> contents = new LinkedHashMap<>();

  /** The attributes by which a field refers to these variables. */
  private final Map<String, String> references = new LinkedHashMap<>();

  Georeferencing(FieldFile file, NetcdfWriter out, NetcdfType real) {
    this.file = file;
    this.extent = file.raster().extent();
    this.out = out;
    this.real = real;
    this.system = file.system().map(CoordinateSystem::parse);
    this.rotated =
        system.isPresent() && system.get().definition().method() == ProjectionMethod.OB_TRAN;
    this.x = rotated ? "rlon" : extent.geographic() ? "lon" : "easting";
    this.y = rotated ? "rlat" : extent.geographic() ? "lat" : "northing";
    out.dimension(x, extent.columns()).dimension(y, extent.rows());
  }

  /** Defines the variables. The dimension {@code bnds} must exist. */
  void define() {
    defineAxis(x, true);
    defineAxis(y, false);
    if (extent.geographic() && !rotated) {
      references.put("coordinates", "lat lon");
    } else {
      file.coordinates().or(() -> system.map(this::degrees)).ifPresent(this::defineDegrees);
    }
    system.ifPresent(this::defineMapping);
  }

  /** Defines a variable that may have missing values. */
  Var filled(String name, String... dimensions) {
    return out.variable(name, real, dimensions)
        .attribute("_FillValue", FILL)
        .attribute("missing_value", FILL);
  }

  /** Tells the readers of a field where it lies. */
  void place(Var field) {
    references.forEach(field::attribute);
  }

  void write() throws IOException {
    for (Map.Entry<Var, double[]> variable : contents.entrySet()) {
      variable.getKey().write(variable.getValue());
    }
    contents.clear();
  }

  private void defineAxis(String name, boolean isX) {
    Var axis = out.variable(name, real, name).attribute("axis", isX ? "X" : "Y");
    if (rotated) {
      String what = isX ? "longitude" : "latitude";
      axis.attribute("units", "degrees")
          .attribute("long_name", what + " about the moved pole")
          .attribute("standard_name", "grid_" + what);
    } else if (extent.geographic()) {
      describeDegrees(axis, isX);
    } else {
      String letter = isX ? "x" : "y";
      axis.attribute("units", units())
          .attribute("long_name", letter + "-coordinate in the given coordinate system")
          .attribute("standard_name", "projection_" + letter + "_coordinate");
    }
    axis.attribute("bounds", name + "_bnds");
    double[] centres = new double[isX ? extent.columns() : extent.rows()];
    double[] bounds = new double[2 * centres.length];
    double half = (isX ? 1 : -1) * extent.cellSize() / 2;
    for (int i = 0; i < centres.length; i++) {
      centres[i] = centre(i, isX);
      bounds[2 * i] = centres[i] - half;
      bounds[2 * i + 1] = centres[i] + half;
    }
    contents.put(axis, centres);
    contents.put(out.variable(name + "_bnds", real, name, "bnds"), bounds);
  }

  private String units() {
    double metres = system.map(known -> known.definition().unit()).orElse(1.0);
    if (Math.abs(metres - 1200.0 / 3937) < 1e-9) {
      return "US_survey_foot";
    }
    return metres == 1 ? "m" : metres == 1000 ? "km" : metres == 0.3048 ? "ft" : metres + " m";
  }

  /** On a grid in degrees mHM takes the axes from the first row and column of the coordinates. */
  private double centre(int index, boolean isX) {
    if (extent.geographic() && file.coordinates().isPresent()) {
      FieldFile.Coordinates given = file.coordinates().get();
      return isX ? given.longitude()[index] : given.latitude()[index * extent.columns()];
    }
    return isX ? extent.x(index) : extent.y(index);
  }

  private FieldFile.Coordinates degrees(CoordinateSystem known) {
    CoordinateSystem.Transform toDegrees = known.to(CoordinateSystem.WGS84);
    double[] latitude = new double[extent.positions()];
    double[] longitude = new double[extent.positions()];
    for (int at = 0; at < latitude.length; at++) {
      double[] point =
          toDegrees.apply(extent.x(at % extent.columns()), extent.y(at / extent.columns()));
      boolean onEarth = Double.isFinite(point[0] + point[1]);
      longitude[at] = onEarth ? point[0] : FILL;
      latitude[at] = onEarth ? point[1] : FILL;
    }
    return new FieldFile.Coordinates(latitude, longitude);
  }

  private void defineDegrees(FieldFile.Coordinates degrees) {
    contents.put(describeDegrees(filled("lon", y, x), true), degrees.longitude());
    contents.put(describeDegrees(filled("lat", y, x), false), degrees.latitude());
    references.put("coordinates", "lat lon");
  }

  private static Var describeDegrees(Var variable, boolean isX) {
    String name = isX ? "longitude" : "latitude";
    return variable
        .attribute("units", isX ? "degrees_east" : "degrees_north")
        .attribute("long_name", name)
        .attribute("standard_name", name);
  }

  private void defineMapping(CoordinateSystem known) {
    Map<String, Object> parameters = CfMapping.write(known.definition());
    Optional<String> text = WellKnownWriter.write(known.definition(), known.code());
    if (parameters.isEmpty()) {
      // CF has no name for this projection, and is content with degrees. GDAL reads this instead.
      text.ifPresent(whole -> references.put("crs", whole));
      return;
    }
    Var mapping = out.variable(MAPPING, NetcdfType.INT);
    contents.put(mapping, new double[1]);
    parameters.forEach(
        (name, value) -> {
          if (value instanceof List<?> numbers) {
            mapping.attribute(name, numbers.stream().mapToDouble(n -> (Double) n).toArray());
          } else {
            mapping.attribute(name, value.toString());
          }
        });
    text.ifPresent(whole -> mapping.attribute("crs_wkt", whole));
    // GDAL finds the place of a single row or column only here.
    double north = extent.south() + extent.rows() * extent.cellSize();
    mapping.attribute(
        "GeoTransform",
        extent.west() + " " + extent.cellSize() + " 0 " + north + " 0 " + -extent.cellSize());
    references.put("grid_mapping", MAPPING);
  }
}
