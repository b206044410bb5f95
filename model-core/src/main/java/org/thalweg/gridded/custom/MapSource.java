package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/** Reads the entries of the {@code maps} block onto the cells of the DEM. */
final class MapSource {
  private final boolean geographic;
  private final Notices notices;
  private final List<Path> files = new ArrayList<>();

  MapSource(boolean geographic, Notices notices) {
    this.geographic = geographic;
    this.notices = notices;
  }

  /** Returns the files that were read so far. */
  List<Path> files() {
    return files;
  }

  /** Returns an entry's value in each cell, after its {@code table} and its {@code fill}. */
  double[] complete(YamlNode entry, Raster cells) {
    if (entry.isMap()) {
      entry.allowOnly("file", "variable", "table", "column", "fill");
    }
    MapFile map = onto(entry, cells.extent());
    double[] values = map.sample(cells);
    if (entry.isMap()) {
      translate(entry, values, cells);
      double fill = entry.get("fill").number(Range.FINITE, Double.NaN);
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] = Double.isNaN(values[cell]) ? fill : values[cell];
      }
    }
    int[] holes = IntStream.range(0, values.length).filter(c -> Double.isNaN(values[c])).toArray();
    if (holes.length > 0) {
      throw map.fault(
          "",
          "it has no value for %s of the basin's %s cells, first%s of the DEM"
              .formatted(holes.length, values.length, cells.describe(holes[0])),
          "use a map that covers the basin in the DEM's coordinates, or give it a 'fill' value");
    }
    return values;
  }

  /** Reads a map, and says so if it will have to be resampled to a grid. */
  MapFile onto(YamlNode entry, Extent grid) {
    MapFile map = MapFile.read(entry, geographic);
    files.add(map.path());
    if (!map.alignsWith(grid)) {
      notices.note(
          map.path() + " is on another grid than the DEM; each cell takes the value at its centre");
    }
    return map;
  }

  private void translate(YamlNode entry, double[] values, Raster cells) {
    YamlNode column = entry.get("column");
    if (column.isPresent() && !entry.get("table").isScalar()) {
      throw column.error("a column goes with a CSV file as 'table'", "name one, or remove the key");
    }
    if (!entry.get("table").isPresent()) {
      return;
    }
    Map<Double, Double> table = table(entry.get("table"), column);
    for (int cell = 0; cell < values.length; cell++) {
      if (Double.isNaN(values[cell])) {
        continue;
      }
      Double value = table.get(values[cell]);
      if (value == null) {
        throw entry
            .get("table")
            .error(
                "the map has class "
                    + values[cell]
                    + cells.describe(cell)
                    + ", but the table has not",
                "add the class");
      }
      values[cell] = value;
    }
  }

  private Map<Double, Double> table(YamlNode table, YamlNode column) {
    Map<Double, Double> values = new HashMap<>();
    if (table.isMap()) {
      table
          .map()
          .forEach((key, value) -> values.put(classOf(key, value), value.number(Range.FINITE)));
      return values;
    }
    CsvTable csv = CsvTable.read(table.path(), notices);
    files.add(csv.file());
    String classColumn = csv.has("class") ? "class" : csv.headers().get(0);
    double[] classes = csv.complete(classColumn, Range.FINITE, 0, csv.size());
    double[] numbers = csv.complete(column.text(), Range.FINITE, 0, csv.size());
    for (int row = 0; row < classes.length; row++) {
      if (values.put(classes[row], numbers[row]) != null) {
        throw csv.error(row, classColumn, "the class occurs twice", "keep one row for each class");
      }
    }
    return values;
  }

  private static double classOf(String key, YamlNode value) {
    try {
      return Integer.parseInt(key);
    } catch (NumberFormatException e) {
      throw value.error("'" + key + "' is no class", "use the map's whole numbers as keys");
    }
  }
}
