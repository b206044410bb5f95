package org.thalweg.output.field;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.io.netcdf.NetcdfWriter.Var;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** The file behind a {@link FieldRecorder}, laid out as mHM's. One thread uses it at a time. */
final class FieldWriter implements Closeable {
  private static final double FILL = -9999;

  private final FieldFile file;
  private final Intervals intervals;
  private final NetcdfWriter out;
  private final NetcdfType real;
  private final List<Var> fields = new ArrayList<>();
  private final Map<Var, double[]> coordinates = new LinkedHashMap<>();
  private final Var time;
  private final Var timeBounds;
  private final double[] map;
  private final Notices notices;
  private int records;
  private boolean started;

  /** Defines the file. Nothing is written, and no library loaded, until the first record. */
  FieldWriter(FieldFile file, Intervals intervals, Path path, Notices notices) {
    this.file = file;
    this.intervals = intervals;
    this.notices = notices;
    this.out = NetcdfWriter.create(path, file.encoding().deflateLevel());
    this.real = file.encoding().doublePrecision() ? NetcdfType.DOUBLE : NetcdfType.FLOAT;
    Extent extent = file.raster().extent();
    String x = extent.geographic() ? "lon" : "easting";
    String y = extent.geographic() ? "lat" : "northing";
    out.dimension(x, extent.columns())
        .dimension(y, extent.rows())
        .unlimited("time")
        .dimension("bnds", 2);
    defineAxis(x, true);
    defineAxis(y, false);
    if (!extent.geographic() && file.coordinates().isPresent()) {
      coordinates.put(
          describeDegrees(filled("lon", y, x), true), file.coordinates().get().longitude());
      coordinates.put(
          describeDegrees(filled("lat", y, x), false), file.coordinates().get().latitude());
    }
    boolean fitsInt = intervals.time(intervals.clock().steps()) <= Integer.MAX_VALUE;
    NetcdfType timeType = fitsInt ? NetcdfType.INT : NetcdfType.DOUBLE;
    time =
        out.variable("time", timeType, "time")
            .attribute("axis", "T")
            .attribute("units", intervals.units());
    time.attribute("long_name", "time")
        .attribute("standard_name", "time")
        .attribute("bounds", "time_bnds");
    timeBounds = out.variable("time_bnds", timeType, "time", "bnds");
    for (FieldFile.Field field : file.fields()) {
      Var variable = filled(field.name(), "time", y, x);
      variable.attribute("long_name", field.longName()).attribute("units", field.units());
      if (extent.geographic() || file.coordinates().isPresent()) {
        variable.attribute("coordinates", "lat lon");
      }
      fields.add(variable);
    }
    for (Map.Entry<String, String> attribute : file.attributes().entrySet()) {
      out.attribute(attribute.getKey(), attribute.getValue());
    }
    map = new double[extent.positions()];
    Arrays.fill(map, FILL);
  }

  private Var filled(String name, String... dimensions) {
    return out.variable(name, real, dimensions)
        .attribute("_FillValue", FILL)
        .attribute("missing_value", FILL);
  }

  private static Var describeDegrees(Var variable, boolean isX) {
    String name = isX ? "longitude" : "latitude";
    return variable
        .attribute("units", isX ? "degrees_east" : "degrees_north")
        .attribute("long_name", name)
        .attribute("standard_name", name);
  }

  private void defineAxis(String name, boolean isX) {
    Extent extent = file.raster().extent();
    Var axis = out.variable(name, real, name).attribute("axis", isX ? "X" : "Y");
    if (extent.geographic()) {
      describeDegrees(axis, isX);
    } else {
      String letter = isX ? "x" : "y";
      axis.attribute("units", "m")
          .attribute("long_name", letter + "-coordinate in the given coordinate system")
          .attribute("standard_name", "projection_" + letter + "_coordinate");
    }
    axis.attribute("bounds", name + "_bnds");
    double[] centres = new double[isX ? extent.columns() : extent.rows()];
    double[] bounds = new double[2 * centres.length];
    for (int i = 0; i < centres.length; i++) {
      centres[i] = centre(i, isX);
      bounds[2 * i] = centres[i] - extent.cellSize() / 2;
      bounds[2 * i + 1] = centres[i] + extent.cellSize() / 2;
    }
    coordinates.put(axis, centres);
    coordinates.put(out.variable(name + "_bnds", real, name, "bnds"), bounds);
  }

  /** On a grid in degrees mHM takes the axes from the first row and column of the coordinates. */
  private double centre(int index, boolean isX) {
    Extent extent = file.raster().extent();
    if (extent.geographic() && file.coordinates().isPresent()) {
      FieldFile.Coordinates given = file.coordinates().get();
      return isX ? given.longitude()[index] : given.latitude()[index * extent.columns()];
    }
    return isX ? extent.x(index) : extent.y(index);
  }

  /** Creates the file and writes its coordinates, unless that has been done. */
  void start() throws IOException {
    if (started) {
      return;
    }
    started = true;
    if (file.encoding().deflateLevel() > 0 && !NetcdfWriter.canCompress()) {
      notices.note(
          "The netCDF-C library was not found, so gridded output is uncompressed, in the 64-bit offset format.");
    }
    for (Map.Entry<Var, double[]> coordinate : coordinates.entrySet()) {
      coordinate.getKey().write(coordinate.getValue());
    }
  }

  /**
   * Appends the interval between two steps.
   *
   * @param sums each field's sums over the interval's steps, for the active cells
   */
  void append(int start, int end, double[][] sums) throws IOException {
    start();
    Raster raster = file.raster();
    time.writeRecord(records, new double[] {(double) intervals.stamp(start, end)});
    timeBounds.writeRecord(
        records, new double[] {(double) intervals.time(start), (double) intervals.time(end)});
    for (int field = 0; field < sums.length; field++) {
      int divisor = file.fields().get(field).mean() ? end - start : 1;
      for (int cell = 0; cell < raster.size(); cell++) {
        map[raster.position(cell)] = sums[field][cell] / divisor;
      }
      fields.get(field).writeRecord(records, map);
    }
    records++;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      start();
    }
  }
}
