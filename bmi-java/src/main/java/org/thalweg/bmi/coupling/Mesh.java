package org.thalweg.bmi.coupling;

import java.util.List;
import org.thalweg.model.Extent;
import org.thalweg.model.Grid;
import org.thalweg.model.Raster;

/**
 * A BMI grid: a scalar, a row of indices, or the cell centres of a raster.
 *
 * @param axes none, x alone, or y and then x
 */
public record Mesh(List<Axis> axes) {

  /** Evenly spaced nodes, in rising order. */
  public record Axis(int count, double origin, double spacing) {}

  static Mesh of(Grid grid) {
    if (grid instanceof Raster raster) {
      Extent extent = raster.extent();
      return new Mesh(
          List.of(
              new Axis(extent.rows(), extent.y(extent.rows() - 1), extent.cellSize()),
              new Axis(extent.columns(), extent.x(0), extent.cellSize())));
    }
    return new Mesh(grid.size() == 1 ? List.of() : List.of(new Axis(grid.size(), 0, 1)));
  }

  public int rank() {
    return axes.size();
  }

  /** Returns the number of nodes. */
  public int size() {
    int size = 1;
    for (Axis axis : axes) {
      size *= axis.count();
    }
    return size;
  }

  public String type() {
    return axes.isEmpty() ? "scalar" : "uniform_rectilinear";
  }
}
