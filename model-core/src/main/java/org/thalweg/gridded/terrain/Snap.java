package org.thalweg.gridded.terrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;

/**
 * A gauge's place on the map's rivers, which seldom run exactly through its coordinates.
 *
 * @param distance from the coordinates to the cell's centre [m]
 * @param area the area that drains through the cell [km2]
 */
public record Snap(int cell, double distance, double area) {

  /**
   * Finds the nearest cell of the largest river within reach, taking for that river every cell with
   * half its largest area. Given the gauge's area, it finds the cell that matches it best instead.
   *
   * @param reach the farthest move, in cells; 0 allows only the cell that holds the coordinates
   * @param knownArea the drainage area [km2]
   * @return nothing if no cell with data is within reach
   */
  public static Optional<Snap> find(
      FlowPaths drainage, double x, double y, double reach, OptionalDouble knownArea) {
    List<Snap> near = within(drainage, x, y, reach);
    Comparator<Snap> nearest = Comparator.comparingDouble(Snap::distance);
    if (knownArea.isPresent()) {
      Comparator<Snap> misfit =
          Comparator.comparingDouble(snap -> Math.abs(snap.area - knownArea.getAsDouble()));
      return near.stream().min(misfit.thenComparing(nearest));
    }
    double largest = near.stream().mapToDouble(Snap::area).max().orElse(0);
    return near.stream().filter(snap -> snap.area > largest / 2).min(nearest);
  }

  private static List<Snap> within(FlowPaths drainage, double x, double y, double reach) {
    Raster cells = drainage.cells();
    Extent extent = cells.extent();
    Neighbourhood around = new Neighbourhood(cells);
    List<Snap> near = new ArrayList<>();
    double span = Math.min(Math.max(reach, 1), 1e15) + 1;
    double left = (x - extent.west()) / extent.cellSize() - span;
    double top = extent.rows() - (y - extent.south()) / extent.cellSize() - span;
    for (int row = (int) Math.max(0, top); row < Math.min(extent.rows(), top + 2 * span); row++) {
      for (int column = (int) Math.max(0, left);
          column < Math.min(extent.columns(), left + 2 * span);
          column++) {
        int cell = cells.cellAt(row, column);
        double columns = Math.abs(extent.x(column) - x) / extent.cellSize();
        double rows = Math.abs(extent.y(row) - y) / extent.cellSize();
        if (cell >= 0
            && (Math.max(columns, rows) <= 0.5
                || columns * columns + rows * rows <= reach * reach)) {
          near.add(new Snap(cell, around.length(row, column, columns, rows), drainage.area(cell)));
        }
      }
    }
    return near;
  }
}
