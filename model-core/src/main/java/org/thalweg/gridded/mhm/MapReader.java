package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.IntPredicate;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** Reads ESRI ASCII maps onto the basin that a DEM's valid cells mark. */
final class MapReader {
  final Raster grid;
  final double[] elevation;

  private final Path dem;
  private final Notices notices;
  private final Set<Path> files;

  /** Reads the DEM, and adds it and each later map to a set of files. */
  MapReader(Path dem, boolean geographic, Notices notices, Set<Path> files) {
    this.dem = dem;
    this.notices = notices;
    this.files = files;
    files.add(dem);
    AsciiGrid map = AsciiGrid.read(dem, geographic);
    Extent extent = map.extent();
    if (geographic && (extent.y(0) > 90 || extent.y(extent.rows() - 1) < -90)) {
      throw new InputException(
          dem,
          "the header",
          "its coordinates cannot be latitudes",
          "set iFlag_cordinate_sys = 0 for a grid in metres");
    }
    boolean[] valid = new boolean[extent.positions()];
    for (int position = 0; position < valid.length; position++) {
      valid[position] = !Double.isNaN(map.values()[position]);
    }
    grid = new Raster(extent, valid);
    elevation = grid.pack(map.values());
    if (grid.size() == 0) {
      throw new InputException(
          dem, "", "every cell has the no-data value", "give the basin's cells their elevation");
    }
  }

  /** Returns a map's values in the basin, with NaN where it has none. */
  double[] withGaps(Path file) {
    files.add(file);
    AsciiGrid map = AsciiGrid.read(file, grid.extent().geographic());
    if (!map.extent().fits(grid.extent(), 1e-6 * grid.extent().cellSize())) {
      throw new InputException(
          file,
          "the header",
          "the map has "
              + map.extent().describe()
              + ", but "
              + dem.getFileName()
              + " has "
              + grid.extent().describe(),
          "resample it to the DEM's grid");
    }
    return grid.pack(map.values());
  }

  /** Returns a map raised to a least value, which as in mHM also fills its gaps. */
  double[] atLeast(Path file, double least) {
    double[] values = withGaps(file);
    int gaps = 0;
    for (int cell = 0; cell < values.length; cell++) {
      gaps += Double.isNaN(values[cell]) ? 1 : 0;
      values[cell] = values[cell] > least ? values[cell] : least;
    }
    if (gaps > 0) {
      notices.warn(
          file
              + ": "
              + gaps
              + " cells inside the basin have no value. As in mHM, they get "
              + least
              + ".");
    }
    return values;
  }

  /** Returns a map of rows of a table. */
  int[] rows(Path file, ClassTables.Table<?> table) {
    int[] classes =
        integers(
            file,
            table.rowOf()::containsKey,
            "add the class to " + table.file() + ", or correct the map");
    for (int cell = 0; cell < classes.length; cell++) {
      classes[cell] = table.rowOf().get(classes[cell]);
    }
    return classes;
  }

  /** Returns a map of whole numbers that has a known one in every cell of the basin. */
  int[] integers(Path file, IntPredicate known, String remedy) {
    double[] values = withGaps(file);
    int[] integers = new int[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      integers[cell] = (int) values[cell];
      boolean asBefore = cell > 0 && values[cell] == values[cell - 1];
      if (!asBefore && (integers[cell] != values[cell] || !known.test(integers[cell]))) {
        String place = "the cell" + grid.describe(cell);
        String value =
            integers[cell] == values[cell]
                ? Integer.toString(integers[cell])
                : Double.toString(values[cell]);
        throw Double.isNaN(values[cell])
            ? new InputException(
                file,
                place,
                "the value is missing inside the basin",
                "fill it in, or blank the cell in " + dem.getFileName() + " too")
            : new InputException(file, place, "the value " + value + " is not known", remedy);
      }
    }
    return integers;
  }
}
