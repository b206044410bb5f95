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
import org.thalweg.model.FieldFile;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** The file behind a {@link FieldRecorder}, laid out as mHM's. One thread uses it at a time. */
final class FieldWriter implements Closeable {
  private final FieldFile file;
  private final Intervals intervals;
  private final NetcdfWriter out;
  private final Georeferencing place;
  private final List<Var> fields = new ArrayList<>();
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
    NetcdfType real = file.encoding().doublePrecision() ? NetcdfType.DOUBLE : NetcdfType.FLOAT;
    this.place = new Georeferencing(file, out, real);
    out.unlimited("time").dimension("bnds", 2);
    place.define();
    boolean fitsInt = intervals.time(intervals.clock().steps()) <= Integer.MAX_VALUE;
    NetcdfType timeType = fitsInt ? NetcdfType.INT : NetcdfType.DOUBLE;
    time =
        out.variable("time", timeType, "time")
            .attribute("axis", "T")
            .attribute("units", intervals.units());
    time.attribute("long_name", "time")
        .attribute("standard_name", "time")
        .attribute("calendar", "proleptic_gregorian")
        .attribute("bounds", "time_bnds");
    timeBounds = out.variable("time_bnds", timeType, "time", "bnds");
    for (FieldFile.Field field : file.fields()) {
      Var variable = place.filled(field.name(), "time", place.y, place.x);
      variable.attribute("long_name", field.longName()).attribute("units", field.units());
      variable.attribute("cell_methods", field.mean() ? "time: mean" : "time: sum");
      place.place(variable);
      fields.add(variable);
    }
    Map<String, String> attributes = new LinkedHashMap<>(file.attributes());
    attributes.putIfAbsent("Conventions", "CF-1.8");
    attributes.putIfAbsent("history", "Written by Thalweg");
    attributes.forEach(out::attribute);
    map = new double[file.raster().extent().positions()];
    Arrays.fill(map, Georeferencing.FILL);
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
    place.write();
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
