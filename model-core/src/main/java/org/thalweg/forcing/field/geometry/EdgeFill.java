package org.thalweg.forcing.field.geometry;

import java.util.stream.IntStream;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;

/** Gives the model's cells that a file does not reach the weather of the nearest that it does. */
final class EdgeFill {
  private EdgeFill() {}

  /**
   * Returns a footprint in which cells without terms have a neighbour's, if one is near enough.
   *
   * @param reach [km]
   */
  static Footprint filled(Footprint footprint, Raster grid, double reach, Log log) {
    int[] starts = footprint.starts();
    int[] covered =
        IntStream.range(0, grid.size()).filter(cell -> starts[cell + 1] > starts[cell]).toArray();
    int[] donors = IntStream.range(0, grid.size()).toArray();
    int count = 0;
    double farthest = 0;
    for (int cell = 0; cell < donors.length && reach > 0; cell++) {
      double least = starts[cell + 1] > starts[cell] ? 0 : reach;
      for (int i = 0; least > 0 && i < covered.length; i++) {
        double distance = distance(grid, cell, covered[i]);
        if (distance <= least) {
          least = distance;
          donors[cell] = covered[i];
        }
      }
      if (donors[cell] != cell) {
        count++;
        farthest = Math.max(farthest, least);
      }
    }
    if (count == 0) {
      return footprint;
    }
    log.warn(
        "%d of the model's %d cells lie beyond its values, and take those of the nearest cell, up to %s km away"
            .formatted(count, grid.size(), Words.number(Math.rint(farthest * 10) / 10)));
    int[] terms =
        IntStream.of(donors)
            .flatMap(cell -> IntStream.range(starts[cell], starts[cell + 1]))
            .toArray();
    int[] ends = new int[starts.length];
    for (int cell = 0; cell < donors.length; cell++) {
      ends[cell + 1] = ends[cell] + starts[donors[cell] + 1] - starts[donors[cell]];
    }
    return new Footprint(
        ends,
        IntStream.of(terms).map(term -> footprint.slow()[term]).toArray(),
        IntStream.of(terms).map(term -> footprint.fast()[term]).toArray(),
        IntStream.of(terms).mapToDouble(term -> footprint.weights()[term]).toArray());
  }

  /** Returns the distance between the centres of two cells [km]. */
  private static double distance(Raster grid, int one, int other) {
    Extent extent = grid.extent();
    double east = grid.column(one) - grid.column(other);
    double north = grid.row(one) - grid.row(other);
    if (!extent.geographic()) {
      return Math.sqrt(east * east + north * north) * extent.cellSize() / 1000;
    }
    east *= StrictMath.cos(Math.toRadians(extent.y(grid.row(one))));
    return Math.sqrt(east * east + north * north)
        * Math.toRadians(extent.cellSize())
        * Extent.EARTH_RADIUS
        / 1000;
  }
}
