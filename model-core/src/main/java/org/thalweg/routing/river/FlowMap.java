package org.thalweg.routing.river;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/**
 * The level-0 maps that a river network is derived from, each with one value per active cell.
 *
 * @param source the file of the directions, for messages
 * @param directions ESRI codes, or 0 at a sink
 * @param accumulation the number of cells that drain through each
 * @param elevation [m]
 * @param slope [%]
 * @param sealed for each land-cover scene, whether a cell is impervious
 */
public record FlowMap(
    Path source,
    Raster grid,
    int[] directions,
    int[] accumulation,
    double[] elevation,
    double[] slope,
    List<BitSet> sealed) {

  boolean isSink(int cell) {
    return directions[cell] <= 0;
  }

  /** Returns the active cell that a cell drains to, or -1. */
  int next(int cell) {
    return isSink(cell) ? -1 : Direction.ofCode(directions[cell]).neighbour(grid, cell);
  }

  /** Tells whether a cell drains out of the basin, is a sink, or drains into one. */
  boolean isOutlet(int cell) {
    int next = next(cell);
    return next < 0 || isSink(next);
  }

  /** Returns the distance from a cell's centre to the next one's [m]. A sink counts as one cell. */
  double stepLength(int cell) {
    Direction way = isSink(cell) ? Direction.SOUTH : Direction.ofCode(directions[cell]);
    Extent extent = grid.extent();
    if (!extent.geographic()) {
      return extent.cellSize() * (way.down() != 0 && way.right() != 0 ? Math.sqrt(2) : 1);
    }
    double lat1 = radians(extent.y(grid.row(cell)));
    double lon1 = radians(extent.x(grid.column(cell)));
    double lat2 = radians(extent.y(grid.row(cell) + way.down()));
    double lon2 = radians(extent.x(grid.column(cell) + way.right()));
    // mHM's form of the law of cosines. A better one would move lengths by more than 1e-9.
    double cosine =
        cos(lat1) * cos(lon1) * cos(lat2) * cos(lon2)
            + cos(lat1) * sin(lon1) * cos(lat2) * sin(lon2)
            + sin(lat1) * sin(lat2);
    return Extent.EARTH_RADIUS * StrictMath.acos(Math.min(cosine, 1));
  }

  private static double radians(double degrees) {
    return Math.PI / 180 * degrees;
  }

  InputException fault(String place, String cause) {
    return new InputException(
        source,
        place.strip(),
        cause,
        "derive directions and accumulation again, from a DEM whose depressions are filled");
  }
}
