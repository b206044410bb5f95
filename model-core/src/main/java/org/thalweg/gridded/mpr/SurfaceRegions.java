package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.DRY_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.LARGEST_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.MELT_TEMPERATURE;
import static org.thalweg.gridded.cell.CellField.RAIN_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.SEALED_CAPACITY;
import static org.thalweg.gridded.cell.CellField.SEALED_SHARE;
import static org.thalweg.gridded.mpr.Traced.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.model.CellMap;

/** Regionalises snow and sealed ground, from the shares of the land covers. */
final class SurfaceRegions {
  private final List<double[]> forest = new ArrayList<>();
  private final List<double[]> sealed = new ArrayList<>();

  SurfaceRegions(Landscape land, Bands bands) {
    for (CellMap cover : land.cover()) {
      double[][] shares = bands.means(Cover.COUNT, band -> marks(band.wholes(cover)));
      double[] paved = shares[Cover.IMPERVIOUS];
      for (int cell = 0; cell < paved.length; cell++) {
        paved[cell] *= land.sealedShare();
      }
      forest.add(shares[Cover.FOREST]);
      sealed.add(paved);
    }
  }

  /** Returns for each cover 1 where it is, and 0 elsewhere. */
  private static double[][] marks(int[] covers) {
    double[][] marks = new double[Cover.COUNT][covers.length];
    for (int at = 0; at < covers.length; at++) {
      marks[covers[at]][at] = 1;
    }
    return marks;
  }

  void fill(FieldTable table) {
    table.fill(MELT_TEMPERATURE, table.parameter("snowTreshholdTemperature"));
    table.fill(RAIN_MELT_FACTOR, table.parameter("increaseDegreeDayFactorByPrecip"));
    table.fill(SEALED_CAPACITY, table.parameter("imperviousStorageCapacity"));
    // The parameters are increments, so that open land always melts faster than forest.
    Traced[] dry = table.byCover("degreeDayFactor");
    dry[Cover.PERVIOUS] = dry[Cover.PERVIOUS].plus(dry[Cover.FOREST]);
    dry[Cover.IMPERVIOUS] = dry[Cover.IMPERVIOUS].plus(dry[Cover.PERVIOUS]);
    Traced[] largest = table.byCover("maxDegreeDayFactor");
    Arrays.setAll(largest, cover -> dry[cover].plus(largest[cover]));
    for (int scene = 0; scene < forest.size(); scene++) {
      table.put(SEALED_SHARE, scene, 0, given(sealed.get(scene)));
      table.put(DRY_MELT_FACTOR, scene, 0, blend(dry, scene));
      table.put(LARGEST_MELT_FACTOR, scene, 0, blend(largest, scene));
    }
  }

  /** The unsealed part of impervious land counts as pervious. */
  private Traced blend(Traced[] byCover, int scene) {
    Traced wooded = given(forest.get(scene));
    Traced paved = given(sealed.get(scene));
    return byCover[Cover.FOREST]
        .times(wooded)
        .plus(byCover[Cover.IMPERVIOUS].times(paved))
        .plus(byCover[Cover.PERVIOUS].times(paved.complement().minus(wooded)));
  }
}
