package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.BASEFLOW_TIME;
import static org.thalweg.gridded.cell.CellField.FAST_FLOW_THRESHOLD;
import static org.thalweg.gridded.cell.CellField.FAST_FLOW_TIME;
import static org.thalweg.gridded.cell.CellField.KARST_FACTOR;
import static org.thalweg.gridded.cell.CellField.PERCOLATION_TIME;
import static org.thalweg.gridded.cell.CellField.SLOW_FLOW_EXPONENT;
import static org.thalweg.gridded.cell.CellField.SLOW_FLOW_TIME;

import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Level.Band;

/** Regionalises interflow, percolation, karst and baseflow, from slope, soil and geology. */
final class RunoffRegions {
  private static final double LEAST_FAST_DAYS = 1;
  private static final double LEAST_SLOW_DAYS = 2;

  /** Each cell's mean of 2 - F, where F is the rank of a slope in the basin, from 0 to 1. */
  private final double[] flatness;

  /** For each scene, the part of that mean which forest contributes. */
  private final List<double[]> forestFlatness;

  private final Census geology;
  private final double[] karstShare;

  RunoffRegions(Landscape land, Bands bands, SlopeRanks ranks) {
    double[][] means = bands.means(1 + land.cover().size(), band -> flatness(land, ranks, band));
    flatness = means[0];
    forestFlatness = List.of(means).subList(1, means.length);
    boolean[] karstic = land.karstic();
    geology = new Census(bands, land.geology());
    // As in mHM, only the last karstic unit of the table counts.
    int karst = IntStream.range(0, karstic.length).filter(row -> karstic[row]).max().orElse(-1);
    karstShare = geology.mean(kind -> geology.kinds[kind] == karst ? 1 : 0);
  }

  /**
   * Returns that of all land, then that of each scene's forest. Equal slopes share the top rank.
   */
  private static double[][] flatness(Landscape land, SlopeRanks ranks, Band band) {
    double[] slopes = band.values(land.slope());
    double[][] flatness = new double[1 + land.cover().size()][slopes.length];
    double places = ranks.size() + 1.0;
    for (int at = 0; at < slopes.length; at++) {
      flatness[0][at] = 2 - ranks.rank(slopes[at]) / places;
    }
    for (int scene = 0; scene < land.cover().size(); scene++) {
      int[] covers = band.wholes(land.cover().get(scene));
      for (int at = 0; at < slopes.length; at++) {
        flatness[1 + scene][at] = covers[at] == Cover.FOREST ? flatness[0][at] : 0;
      }
    }
    return flatness;
  }

  /** Fills in a scene. Fields that have no scenes keep the values of the last, as in mHM. */
  void fill(FieldTable table, ParameterValues p, int scene, SoilRegions.Units soil) {
    double ofSlope = p.get("interflowRecession_slope");
    double ofSoil = p.get("slowInterflowRecession_Ks");
    double inForest = p.get("fastInterflowRecession_forest");
    double[] lateral = soil.mean(unit -> 1 + unit.lateralConductivity);
    double[] forest = forestFlatness.get(scene);
    table.put(
        SLOW_FLOW_TIME,
        scene,
        0,
        cell -> Math.max(LEAST_SLOW_DAYS, ofSlope * flatness[cell] + ofSoil * lateral[cell]));
    double[] slow = table.get(SLOW_FLOW_TIME, scene, 0);
    table.put(
        FAST_FLOW_TIME,
        scene,
        0,
        cell ->
            Math.min(
                slow[cell],
                Math.max(
                    LEAST_FAST_DAYS, ofSlope * (flatness[cell] + (inForest - 1) * forest[cell]))));

    double capacity = p.get("interflowStorageCapacityFactor");
    double exponent = p.get("exponentSlowInterflow");
    table.put(FAST_FLOW_THRESHOLD, scene, 0, soil.mean(unit -> capacity * unit.drainableShare));
    table.put(
        SLOW_FLOW_EXPONENT,
        scene,
        0,
        soil.mean(unit -> exponent / (unit.lateralConductivity * (1 + unit.drainableShare))));

    double recharge = p.get("rechargeCoefficient");
    double[] percolation =
        soil.mean(unit -> recharge * (1 + unit.drainableShare) / (1 + unit.verticalConductivity));
    table.put(PERCOLATION_TIME, scene, 0, cell -> Math.max(LEAST_SLOW_DAYS, percolation[cell]));

    double karstLoss = p.get("rechargeFactor_karstic");
    double[] baseflow =
        geology.mean(kind -> p.get(GlobalParameters.geologyName(geology.kinds[kind] + 1)));
    table.put(KARST_FACTOR, scene, 0, cell -> 1 - karstLoss * karstShare[cell]);
    table.put(BASEFLOW_TIME, scene, 0, cell -> Math.max(slow[cell], baseflow[cell]));
  }
}
