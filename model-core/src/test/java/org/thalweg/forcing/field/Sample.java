package org.thalweg.forcing.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

/** A synthetic file with one variable, 'v'. A test changes the fields and then writes it. */
final class Sample {
  static final LocalDateTime START = LocalDateTime.of(2000, 2, 27, 0, 0);

  /** Four columns and three rows of 1 km, without the north-west corner. */
  static final Raster GRID = raster(new Extent(4, 3, 10_000, 50_000, 1000, false), 0);

  /** The value that is stored for a record at a pair of coordinates. */
  interface Values {
    double at(int record, double x, double y);
  }

  double[] x = axis(10_500, 1000, 4);
  double[] y = axis(52_500, -1000, 3);
  double[] time = axis(0, 1, 6);
  double[] bounds;
  String order = "time y x";
  NetcdfType type = NetcdfType.DOUBLE;
  NetcdfType axisType = NetcdfType.DOUBLE;
  Values values = Sample::clean;

  /** Coordinates to write in place of the true ones; empty for none. */
  final Map<String, double[]> claimed = new LinkedHashMap<>();

  private final Map<String, Object> attributes =
      new LinkedHashMap<>(Map.of("time:units", "days since 2000-02-27"));

  /** Returns a value that tells its record and cell apart from all others. */
  static double clean(int record, double x, double y) {
    return record % 2 * 3 + record / 64.0 + (x - 5500) / 8000 + (57_500 - y) / 128_000;
  }

  static double[] axis(double first, double step, int length) {
    return IntStream.range(0, length).mapToDouble(i -> first + i * step).toArray();
  }

  static Raster raster(Extent extent, int... inactive) {
    boolean[] active = new boolean[extent.positions()];
    Arrays.fill(active, true);
    Arrays.stream(inactive).forEach(position -> active[position] = false);
    return new Raster(extent, active);
  }

  static double[] field(Raster grid, int record, Values values) {
    Extent extent = grid.extent();
    return IntStream.range(0, grid.size())
        .mapToDouble(
            cell -> values.at(record, extent.x(grid.column(cell)), extent.y(grid.row(cell))))
        .toArray();
  }

  static FieldRequest request(Weather kind, int days, Path... files) {
    return new FieldRequest(
        List.of(files),
        "v",
        kind,
        GRID,
        START,
        START.plusDays(days),
        Placement.BY_POSITION_UNLESS_AXES_FIT,
        true);
  }

  static double[] read(FieldSource source, int record) {
    double[] cells = new double[source.grid().size()];
    source.reader().read(record, cells);
    return cells;
  }

  /** Sets an attribute, named as in {@code v:units}, to a text or a number. */
  Sample with(String attribute, Object value) {
    attributes.put(attribute, value);
    return this;
  }

  Path write(Path path) {
    try (NetcdfWriter out = NetcdfWriter.create(path, 0)) {
      Map<String, double[]> axes = Map.of("time", time, "y", y, "x", x, "height", new double[] {2});
      Map<String, NetcdfWriter.Var> variables = new LinkedHashMap<>();
      Map<String, double[]> contents = new LinkedHashMap<>();
      List<String> dimensions = List.of(order.split(" ", -1));
      for (String name : dimensions) {
        out.dimension(name, axes.get(name).length);
        contents.put(name, claimed.getOrDefault(name, axes.get(name)));
        if (contents.get(name).length > 0) {
          variables.put(name, out.variable(name, axisType, name));
        }
      }
      if (bounds != null) {
        variables.put(
            "time_bnds",
            out.dimension("nv", 2).variable("time_bnds", NetcdfType.DOUBLE, "time", "nv"));
        contents.put("time_bnds", bounds);
      }
      variables.put("crs", out.variable("crs", NetcdfType.INT));
      contents.put("crs", new double[1]);
      variables.put("v", out.variable("v", type, dimensions.toArray(String[]::new)));
      contents.put("v", data(dimensions, axes));
      attributes.forEach(
          (key, value) -> set(variables.get(key.split(":", 2)[0]), key.split(":", 2)[1], value));
      for (String name : variables.keySet()) {
        variables.get(name).write(contents.get(name));
      }
      return path;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void set(NetcdfWriter.Var variable, String name, Object value) {
    if (variable != null && value instanceof Number number) {
      variable.attribute(name, number.doubleValue());
    } else if (variable != null) {
      variable.attribute(name, (String) value);
    }
  }

  private double[] data(List<String> dimensions, Map<String, double[]> axes) {
    List<Integer> lengths = new ArrayList<>();
    dimensions.forEach(name -> lengths.add(axes.get(name).length));
    double[] data = new double[lengths.stream().reduce(1, (a, b) -> a * b)];
    int[] index = new int[lengths.size()];
    int t = dimensions.indexOf("time");
    int row = dimensions.indexOf("y");
    int column = dimensions.indexOf("x");
    for (int i = 0; i < data.length; i++) {
      data[i] = values.at(t < 0 ? 0 : index[t], x[index[column]], y[index[row]]);
      for (int d = index.length - 1; d >= 0 && ++index[d] == lengths.get(d); d--) {
        index[d] = 0;
      }
    }
    return data;
  }
}
