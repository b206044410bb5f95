package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Raster;

/** Reads the latitude and longitude of a level's cells from mHM's lat-lon file. */
final class LatLonFile {
  static final String LEVEL_0 = "_l0";
  static final String LEVEL_1 = "";
  static final String LEVEL_11 = "_l11";

  /** Level 0 is read in slabs of about this many values, or of whole chunks up to the next. */
  private static final int SLAB_VALUES = 1 << 20;

  private static final int MOST_VALUES = 1 << 25;

  private LatLonFile() {}

  static FieldFile.Coordinates coordinates(Path path, String level, Extent extent) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      return new FieldFile.Coordinates(
          fitting(file, "lat" + level, extent).readAll(),
          fitting(file, "lon" + level, extent).readAll());
    }
  }

  /** Returns the cells of level 0 that lie north of the equator. */
  static BitSet northern(Path path, Raster grid) {
    Extent extent = grid.extent();
    BitSet northern = new BitSet(grid.size());
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable variable = fitting(file, "lat" + LEVEL_0, extent);
      int chunk = Math.min(variable.chunkLength(0), Math.max(1, MOST_VALUES / extent.columns()));
      int rows =
          Math.min(extent.rows(), chunk * Math.max(1, SLAB_VALUES / extent.columns() / chunk));
      double[] slab = new double[rows * extent.columns()];
      double[] line = new double[extent.columns()];
      for (int top = 0; top < extent.rows(); top += rows) {
        int count = Math.min(rows, extent.rows() - top);
        variable.read(new int[] {top, 0}, new int[] {count, line.length}, slab);
        for (int row = top; row < top + count; row++) {
          System.arraycopy(slab, (row - top) * line.length, line, 0, line.length);
          markPositive(
              line, grid.packRow(row, line), northern, grid.cellsBefore(row * line.length));
        }
      }
    }
    return northern;
  }

  private static void markPositive(double[] values, int count, BitSet marks, int offset) {
    for (int from = 0; from < count; from++) {
      int to = from;
      while (to < count && values[to] > 0) {
        to++;
      }
      marks.set(offset + from, offset + to);
      from = to;
    }
  }

  private static NetcdfVariable fitting(NetcdfFile file, String name, Extent extent) {
    NetcdfVariable variable = file.variable(name);
    int[] shape = {extent.rows(), extent.columns()};
    if (!Arrays.equals(variable.shape(), shape)) {
      throw variable.fault(
          "its shape is "
              + Arrays.toString(variable.shape())
              + ", but its level has "
              + shape[0]
              + " rows and "
              + shape[1]
              + " columns",
          "write the lat-lon file again for the resolutions in the namelist");
    }
    return variable;
  }
}
