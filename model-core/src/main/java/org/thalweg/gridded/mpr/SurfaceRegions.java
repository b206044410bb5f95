package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.DRY_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.LARGEST_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.MELT_TEMPERATURE;
import static org.thalweg.gridded.cell.CellField.RAIN_MELT_FACTOR;
import static org.thalweg.gridded.cell.CellField.SEALED_CAPACITY;
import static org.thalweg.gridded.cell.CellField.SEALED_SHARE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.thalweg.model.Level;

/** Regionalises snow and sealed ground, from the shares of the land covers. */
final class SurfaceRegions {
  private final List<double[]> forest;
  private final List<double[]> sealed;

  SurfaceRegions(Landscape land, Level level) {
    forest =
        land.cover().stream()
            .map(cover -> level.mean(cell -> cover[cell] == Cover.FOREST ? 1 : 0))
            .toList();
    sealed =
        land.cover().stream()
            .map(cover -> level.mean(cell -> cover[cell] == Cover.IMPERVIOUS ? 1 : 0))
            .map(shares -> Arrays.stream(shares).map(share -> land.sealedShare() * share).toArray())
            .toList();
  }

  void fill(FieldTable table, ParameterValues p) {
    table.fill(MELT_TEMPERATURE, p.get("snowTreshholdTemperature"));
    table.fill(RAIN_MELT_FACTOR, p.get("increaseDegreeDayFactorByPrecip"));
    table.fill(SEALED_CAPACITY, p.get("imperviousStorageCapacity"));
    // The parameters are increments, so that open land always melts faster than forest.
    double[] dry = p.byCover("degreeDayFactor");
    dry[Cover.PERVIOUS] += dry[Cover.FOREST];
    dry[Cover.IMPERVIOUS] += dry[Cover.PERVIOUS];
    double[] largest = p.byCover("maxDegreeDayFactor");
    Arrays.setAll(largest, cover -> dry[cover] + largest[cover]);
    for (int scene = 0; scene < forest.size(); scene++) {
      table.put(SEALED_SHARE, scene, 0, sealed.get(scene));
      table.put(DRY_MELT_FACTOR, scene, 0, blend(dry, scene));
      table.put(LARGEST_MELT_FACTOR, scene, 0, blend(largest, scene));
    }
  }

  /** The unsealed part of impervious land counts as pervious. */
  private IntToDoubleFunction blend(double[] byCover, int scene) {
    double[] wooded = forest.get(scene);
    double[] paved = sealed.get(scene);
    return cell ->
        byCover[Cover.FOREST] * wooded[cell]
            + byCover[Cover.IMPERVIOUS] * paved[cell]
            + byCover[Cover.PERVIOUS] * (1 - paved[cell] - wooded[cell]);
  }
}
