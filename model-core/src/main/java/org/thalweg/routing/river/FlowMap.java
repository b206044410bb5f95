package org.thalweg.routing.river;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.thalweg.model.CellMap;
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
 * @param sealed for each land-cover scene, whether a cell is impervious. Without any scene,
 *     floodplains are not surveyed
 */
public record FlowMap(
    Path source,
    Raster grid,
    CellMap directions,
    CellMap accumulation,
    CellMap elevation,
    CellMap slope,
    List<BitSet> sealed) {

  boolean isSink(int cell) {
    return directions.whole(cell) <= 0;
  }

  /** Returns the active cell that a cell drains to, or -1. */
  int next(int cell) {
    int code = directions.whole(cell);
    return code <= 0 ? -1 : Direction.ofCode(code).neighbour(grid, cell);
  }

  /** Tells whether a cell drains out of the basin, is a sink, or drains into one. */
  boolean isOutlet(int cell) {
    int next = next(cell);
    return next < 0 || isSink(next);
  }

  /** Returns the way that a cell's water takes. A sink counts as one step. */
  Direction way(int cell) {
    return isSink(cell) ? Direction.SOUTH : Direction.ofCode(directions.whole(cell));
  }

  InputException fault(String place, String cause) {
    return new InputException(
        source,
        place.strip(),
        cause,
        "derive directions and accumulation again, from a DEM whose depressions are filled");
  }
}
