package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.thalweg.forcing.field.FieldReader;
import org.thalweg.forcing.field.FieldRequest;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.model.Extent;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

/** Thalweg's side of netcdf_speed.py. It prints the processor seconds that one job took. */
public final class NetcdfSpeed {
  private NetcdfSpeed() {}

  /** Streams the first file as forcing or, given a second, writes its maps there compressed. */
  public static void main(String[] arguments) throws Exception {
    Path path = Path.of(arguments[0]);
    try (NetcdfFile file = NetcdfFile.open(path)) {
      int[] shape = file.variable("pre").shape();
      double[] values = arguments.length > 1 ? file.variable("pre").readAll() : null;
      long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      if (values == null) {
        stream(path, shape);
      } else {
        write(Path.of(arguments[1]), shape, values);
      }
      System.out.println(
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9);
    }
  }

  private static void stream(Path path, int[] shape) {
    boolean[] active = new boolean[shape[1] * shape[2]];
    Arrays.fill(active, true);
    Raster grid = new Raster(new Extent(shape[2], shape[1], 0, 0, 1, false), active);
    LocalDateTime start = LocalDateTime.of(2000, 1, 1, 0, 0);
    FieldRequest request =
        new FieldRequest(
            List.of(path),
            "pre",
            Weather.PRECIPITATION,
            grid,
            start,
            start.plusDays(shape[0]),
            Placement.BY_POSITION_UNLESS_AXES_FIT,
            true);
    FieldReader reader = FieldSource.open(request, new Notices()).reader();
    double[] cells = new double[grid.size()];
    for (int record = 0; record < shape[0]; record++) {
      reader.read(record, cells);
    }
  }

  private static void write(Path path, int[] shape, double[] values) throws Exception {
    try (NetcdfWriter out = NetcdfWriter.create(path, 6)) {
      out.unlimited("time").dimension("y", shape[1]).dimension("x", shape[2]);
      NetcdfWriter.Var maps = out.variable("pre", NetcdfType.DOUBLE, "time", "y", "x");
      int size = shape[1] * shape[2];
      for (int record = 0; record < shape[0]; record++) {
        maps.writeRecord(record, Arrays.copyOfRange(values, record * size, (record + 1) * size));
      }
    }
  }
}
