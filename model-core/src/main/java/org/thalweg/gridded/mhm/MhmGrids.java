package org.thalweg.gridded.mhm;

import org.thalweg.io.namelist.Entry;
import org.thalweg.model.Extent;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;

/** How mHM derives its coarse grids, and where it says they lie. */
final class MhmGrids {
  private MhmGrids() {}

  /** Returns the level of a cell size in the namelist. */
  static Level level(Raster fine, Entry cellSize) {
    double base = fine.extent().cellSize();
    return new Level(
        fine,
        Level.factor(fine.extent(), cellSize.number())
            .orElseThrow(
                () ->
                    cellSize.error(
                        cellSize.number() + " is no whole multiple of the level-0 cell size",
                        "use a multiple of " + base)));
  }

  /**
   * Returns a level's extent as mHM reports it. Where the level overhangs level 0, mHM moves the
   * corner west by the overhang in y and south by the overhang in x.
   */
  static Extent reported(Level level) {
    Extent fine = level.fine().extent();
    Extent own = level.raster().extent();
    double overhangX = ((double) own.columns() * level.factor() - fine.columns()) * fine.cellSize();
    double overhangY = ((double) own.rows() * level.factor() - fine.rows()) * fine.cellSize();
    return new Extent(
        own.columns(),
        own.rows(),
        fine.west() - overhangY,
        fine.south() - overhangX,
        own.cellSize(),
        own.geographic());
  }

  /** Returns a level's cells at the place that mHM reports. */
  static Raster reportedRaster(Level level) {
    boolean[] active = new boolean[level.raster().extent().positions()];
    for (int cell = 0; cell < level.size(); cell++) {
      active[level.raster().position(cell)] = true;
    }
    return new Raster(reported(level), active);
  }
}
