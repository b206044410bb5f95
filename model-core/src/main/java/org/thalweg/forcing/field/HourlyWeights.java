package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.field.geometry.Axis;
import org.thalweg.forcing.field.geometry.AxisFit;
import org.thalweg.forcing.field.geometry.Dimensions;
import org.thalweg.forcing.field.geometry.Footprint;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** Reads mHM's maps of how a day's weather is spread over its hours, placed as the weather is. */
public final class HourlyWeights {
  private static final int HOURS = 24;
  private static final int MONTHS = 12;

  private HourlyWeights() {}

  /**
   * Returns the weights as {@code [hour * 12 + month][cell]}, counting both from 0.
   *
   * @throws org.thalweg.model.InputException if they do not fit the grid, or one is missing
   */
  public static double[][] read(Path path, String variable, Raster grid, Notices notices) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(variable);
      int[] shape = data.shape();
      if (shape.length != 4 || shape[0] != HOURS || shape[1] != MONTHS) {
        throw data.fault(
            "its shape is " + Arrays.toString(shape),
            "store it as 24 hours, 12 months, "
                + grid.extent().rows()
                + " rows and "
                + grid.extent().columns()
                + " columns");
      }
      Dimensions layout =
          new Dimensions(shape.length, 1, Axis.read(file, data, 2), Axis.read(file, data, 3), 1);
      Footprint footprint =
          new AxisFit(data, layout, grid, 0, new Log(notices, List.of(path), variable)).footprint();
      double[] all = Packing.of(data).unpack(data.readAll());
      double[][] weights = new double[HOURS * MONTHS][grid.size()];
      for (int map = 0; map < weights.length; map++) {
        for (int cell = 0; cell < grid.size(); cell++) {
          weights[map][cell] =
              all[(map * shape[2] + footprint.slow()[cell]) * shape[3] + footprint.fast()[cell]];
          if (Double.isNaN(weights[map][cell])) {
            throw data.fault(
                "the weight of hour "
                    + map / MONTHS
                    + " in month "
                    + (map % MONTHS + 1)
                    + " is missing"
                    + grid.describe(cell),
                "give every cell of the basin its weights");
          }
        }
      }
      return weights;
    }
  }
}
