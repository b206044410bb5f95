package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;

/**
 * Reads the grids and maps that both of mHM's restart files are made of. In them {@code nrows}
 * counts columns and {@code ncols} rows, but maps are stored north first, as everywhere.
 */
final class RestartReader implements AutoCloseable {
  static final double FILL = -9999;

  private static final String REMEDY =
      "use a restart file of this set-up, or turn read_restart off";

  final NetcdfFile file;

  RestartReader(Path path) {
    file = NetcdfFile.open(path);
  }

  InputException mismatch(String place, String cause) {
    return new InputException(file.path(), place, cause, REMEDY);
  }

  private double attribute(String name) {
    return file.number(name)
        .orElseThrow(() -> mismatch("attribute '" + name + "'", "it is missing"));
  }

  Raster level0(boolean geographic) {
    NetcdfVariable variable = file.variable("L0_domain_mask");
    int[] shape = variable.shape();
    double size = attribute("cellsize_L0");
    if (shape.length != 2 || !(size > 0)) {
      throw mismatch("variable 'L0_domain_mask'", "it is not a grid");
    }
    double[] mask = variable.readAll();
    boolean[] active = new boolean[mask.length];
    IntStream.range(0, mask.length).forEach(position -> active[position] = mask[position] == 1);
    return new Raster(
        new Extent(
            shape[1],
            shape[0],
            attribute("xllcorner_L0"),
            attribute("yllcorner_L0"),
            size,
            geographic),
        active);
  }

  /** Refuses a file whose level 1 or 11 is not the set-up's. */
  void checkLevel(int number, Level level) {
    double stored = attribute("cellsize_L" + number);
    double own = level.raster().extent().cellSize();
    double cells = attribute("nCells_L" + number);
    if (Math.abs(stored / own - 1) > 1e-6 || cells != level.size()) {
      throw mismatch(
          "level " + number,
          "the file has "
              + (long) cells
              + " cells of size "
              + stored
              + ", but the set-up has "
              + level.size()
              + " of size "
              + own);
    }
  }

  /** Returns a variable's maps, {@code [map][active cell]}, fills included. */
  double[][] mapsWithFills(String name, Raster grid) {
    NetcdfVariable variable = file.variable(name);
    int[] shape = variable.shape();
    Extent extent = grid.extent();
    if (shape.length < 2
        || shape[shape.length - 2] != extent.rows()
        || shape[shape.length - 1] != extent.columns()) {
      throw variable.fault(
          "its shape " + Arrays.toString(shape) + " does not fit " + extent.describe(), REMEDY);
    }
    double[] all = variable.readAll();
    int size = extent.positions();
    double[][] maps = new double[all.length / size][];
    Arrays.setAll(maps, map -> grid.pack(Arrays.copyOfRange(all, map * size, (map + 1) * size)));
    return maps;
  }

  /** Returns so many maps, which must have a value in every active cell. */
  double[][] maps(String name, Raster grid, int count) {
    double[][] maps = mapsWithFills(name, grid);
    if (maps.length != count) {
      throw mismatch(
          "variable '" + name + "'",
          "it has "
              + maps.length
              + " maps, but the set-up's scenes, horizons and leaf area need "
              + count);
    }
    for (double[] map : maps) {
      for (int cell = 0; cell < map.length; cell++) {
        if (map[cell] == FILL || Double.isNaN(map[cell])) {
          throw mismatch("variable '" + name + "'", "the value is missing" + grid.describe(cell));
        }
      }
    }
    return maps;
  }

  double[] map(String name, Raster grid) {
    return maps(name, grid, 1)[0];
  }

  /** Returns the first values of a list. */
  double[] list(String name, int count) {
    double[] values = file.variable(name).readAll();
    if (values.length < count) {
      throw mismatch(
          "variable '" + name + "'",
          "it has " + values.length + " values, but the set-up needs " + count);
    }
    return Arrays.copyOf(values, count);
  }

  /** Returns the first numbers of a list, which run from 1 to a limit, as indices from 0. */
  int[] indices(String name, int count, int limit) {
    double[] values = list(name, count);
    if (!Arrays.stream(values).allMatch(value -> value >= 1 && value <= limit)) {
      throw mismatch(
          "variable '" + name + "'",
          "its first " + count + " values do not all lie between 1 and " + limit);
    }
    return Arrays.stream(values).mapToInt(value -> (int) value - 1).toArray();
  }

  FieldFile.Coordinates coordinates(int level, Extent extent) {
    String stem = "L" + level + "_domain_";
    return new FieldFile.Coordinates(
        list(stem + "lat", extent.positions()), list(stem + "lon", extent.positions()));
  }

  @Override
  public void close() {
    file.close();
  }
}
