package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import org.thalweg.gridded.MapBounds;
import org.thalweg.model.CellMap;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** mHM's maps of slope and aspect, in which no value counts as less than a least one. */
public enum ReliefMap {
  SLOPE(0.01, MapBounds.SLOPE),
  ASPECT(1, MapBounds.ASPECT);

  private final double least;
  private final MapBounds bounds;

  ReliefMap(double least, MapBounds bounds) {
    this.least = least;
    this.bounds = bounds;
  }

  /** Returns the value that mHM uses, also for a gap. */
  double raise(double value) {
    return value > least ? value : least;
  }

  /** Returns a view of a map with its values raised. */
  public CellMap raised(CellMap map) {
    return CellMap.computed(map.size(), cell -> raise(map.get(cell)));
  }

  /** Warns of a raised map's gaps, and of values that no terrain has. */
  void report(Path file, CellMap map, int gaps, Raster grid, Notices notices) {
    if (gaps > 0) {
      notices.warn(
          file
              + ": "
              + gaps
              + " cells inside the basin have no value. As in mHM, they get "
              + least
              + ".");
    }
    warnOfBreach(bounds, file, map, grid, notices);
  }

  static void warnOfBreach(MapBounds bounds, Path file, CellMap map, Raster grid, Notices notices) {
    if (!bounds.holds(map)) {
      notices.warn(
          file
              + ": "
              + bounds.breach(grid, map::get).orElseThrow()
              + ". As in mHM, it is used; if it marks a gap, declare it as the map's no-data value.");
    }
  }
}
