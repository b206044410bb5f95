package org.thalweg.gridded.mhm;

import static org.thalweg.gridded.mhm.RestartReader.FILL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;

/** Gathers the variables of one of mHM's restart files, and then writes them. */
final class RestartWriter {
  static final String SCENES = "L1_LandCoverPeriods";

  private record Item(
      String name, NetcdfType type, List<String> dimensions, Supplier<double[]> values) {}

  /** A level's number in the file, and its cells. */
  record Layer(int number, Raster raster) {
    List<String> dimensions() {
      return List.of("ncols" + number, "nrows" + number);
    }
  }

  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final List<Item> items = new ArrayList<>();
  private final Set<String> axes = new HashSet<>();
  private final List<Consumer<NetcdfWriter>> attributes = new ArrayList<>();

  void dimension(String name, int length) {
    dimensions.put(name, length);
  }

  /** Adds a level's dimensions, attributes, mask, coordinates and areas. */
  Layer level(int number, Level level, Optional<FieldFile.Coordinates> coordinates) {
    Layer layer = new Layer(number, level.raster());
    Extent extent = MhmGrids.reported(level);
    String suffix = "_L" + number;
    dimension("nrows" + number, extent.columns());
    dimension("ncols" + number, extent.rows());
    attributes.add(
        out ->
            out.attribute("xllcorner" + suffix, extent.west())
                .attribute("yllcorner" + suffix, extent.south())
                .attribute("cellsize" + suffix, extent.cellSize())
                .attribute("nrows" + suffix, extent.columns())
                .attribute("ncols" + suffix, extent.rows())
                .attribute("nCells" + suffix, level.size()));
    String stem = "L" + number + "_domain_";
    Supplier<double[]> unknown =
        () -> layer.raster.unpack(values(level.size(), cell -> FILL), FILL);
    mask(stem + "mask", layer);
    items.add(
        new Item(
            stem + "lat",
            NetcdfType.DOUBLE,
            layer.dimensions(),
            () -> coordinates.map(FieldFile.Coordinates::latitude).orElseGet(unknown)));
    items.add(
        new Item(
            stem + "lon",
            NetcdfType.DOUBLE,
            layer.dimensions(),
            () -> coordinates.map(FieldFile.Coordinates::longitude).orElseGet(unknown)));
    map(stem + "cellarea", NetcdfType.DOUBLE, layer, cell -> level.area(cell) * 1e-6);
    return layer;
  }

  void mask(String name, Layer layer) {
    items.add(
        new Item(
            name,
            NetcdfType.INT,
            layer.dimensions(),
            () -> layer.raster.unpack(values(layer.raster.size(), cell -> 1), 0)));
  }

  /** Adds an axis of the intervals between edges, each labelled by its upper or its lower edge. */
  void axis(String name, double[] edges, boolean byUpper) {
    int size = edges.length - 1;
    dimension(name, size);
    dimension("bnds", 2);
    axes.add(name);
    items.add(
        new Item(
            name,
            NetcdfType.DOUBLE,
            List.of(name),
            () -> values(size, i -> edges[byUpper ? i + 1 : i])));
    items.add(
        new Item(
            name + "_bnds",
            NetcdfType.DOUBLE,
            List.of(name, "bnds"),
            () -> values(2 * size, i -> edges[(i + 1) / 2])));
  }

  void sceneAxis(Scenes scenes) {
    List<Scenes.Period> periods = scenes.periods();
    int count = periods.size();
    axis(
        SCENES,
        values(
            count + 1,
            i -> i < count ? periods.get(i).firstYear() : periods.get(count - 1).lastYear() + 1),
        false);
  }

  void map(String name, NetcdfType type, Layer layer, IntToDoubleFunction valueAt) {
    items.add(
        new Item(
            name,
            type,
            layer.dimensions(),
            () -> layer.raster.unpack(values(layer.raster.size(), valueAt), FILL)));
  }

  /** Adds maps along further axes, the last of which runs fastest. */
  void maps(String name, Layer layer, List<String> outerAxes, List<double[]> maps) {
    items.add(
        new Item(
            name,
            NetcdfType.DOUBLE,
            Stream.concat(outerAxes.stream(), layer.dimensions().stream()).toList(),
            () ->
                maps.stream()
                    .flatMapToDouble(map -> Arrays.stream(layer.raster.unpack(map, FILL)))
                    .toArray()));
  }

  void list(String name, NetcdfType type, String dimension, IntToDoubleFunction valueAt) {
    items.add(
        new Item(name, type, List.of(dimension), () -> values(dimensions.get(dimension), valueAt)));
  }

  static double[] values(int count, IntToDoubleFunction valueAt) {
    return IntStream.range(0, count).mapToDouble(valueAt).toArray();
  }

  void write(Path path) throws IOException {
    try (NetcdfWriter out = NetcdfWriter.create(path, 0)) {
      dimensions.forEach(out::dimension);
      attributes.forEach(attribute -> attribute.accept(out));
      List<NetcdfWriter.Var> variables = new ArrayList<>();
      for (Item item : items) {
        NetcdfWriter.Var variable =
            out.variable(item.name, item.type, item.dimensions.toArray(String[]::new));
        if (axes.contains(item.name)) {
          variable.attribute("bounds", item.name + "_bnds");
        } else if (!item.name.endsWith("_bnds")) {
          variable.attribute("_FillValue", FILL);
        }
        variables.add(variable);
      }
      for (int i = 0; i < items.size(); i++) {
        variables.get(i).write(items.get(i).values.get());
      }
    }
  }
}
