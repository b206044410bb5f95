package org.thalweg.bmi.coupling;

import java.util.Arrays;
import org.thalweg.model.Grid;
import org.thalweg.model.Raster;

/**
 * Where a model's packed values lie on a BMI grid, whose rows run from south to north.
 *
 * @param nodes the node of each packed value
 */
record Placement(int gridId, int size, int[] nodes) {

  static Placement of(Grid grid, int gridId) {
    int[] nodes = new int[grid.size()];
    if (grid instanceof Raster raster) {
      int lastRow = raster.extent().rows() - 1;
      int columns = raster.extent().columns();
      Arrays.setAll(nodes, cell -> (lastRow - raster.row(cell)) * columns + raster.column(cell));
      return new Placement(gridId, raster.extent().positions(), nodes);
    }
    for (int index = 0; index < nodes.length; index++) {
      nodes[index] = index;
    }
    return new Placement(gridId, nodes.length, nodes);
  }
}
