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

  private LatLonFile() {}

  static FieldFile.Coordinates coordinates(Path path, String level, Extent extent) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      return new FieldFile.Coordinates(
          field(file, "lat" + level, extent), field(file, "lon" + level, extent));
    }
  }

  /** Returns the cells of level 0 that lie north of the equator. */
  static BitSet northern(Path path, Raster grid) {
    double[] latitude;
    try (NetcdfFile file = NetcdfFile.open(path)) {
      latitude = field(file, "lat" + LEVEL_0, grid.extent());
    }
    BitSet northern = new BitSet();
    for (int cell = 0; cell < grid.size(); cell++) {
      northern.set(cell, latitude[grid.position(cell)] > 0);
    }
    return northern;
  }

  private static double[] field(NetcdfFile file, String name, Extent extent) {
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
    return variable.readAll();
  }
}
