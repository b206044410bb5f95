package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.BitSet;
import org.thalweg.model.Level;

/**
 * What MPR needs to know of a basin's place on the globe.
 *
 * @param northern the level-0 cells north of the equator
 * @param ofCells the latitude of each level-1 cell [degrees]
 */
public record Latitudes(BitSet northern, double[] ofCells) {

  /** Reads mHM's lat-lon file. That of level 1 must fit only if its latitudes are wanted. */
  public static Latitudes read(Path file, Level cells, boolean wanted) {
    return new Latitudes(
        LatLonFile.northern(file, cells.fine()),
        wanted
            ? cells
                .raster()
                .pack(
                    LatLonFile.coordinates(file, LatLonFile.LEVEL_1, cells.raster().extent())
                        .latitude())
            : new double[0]);
  }
}
