package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.BASEFLOW_TIME;
import static org.thalweg.gridded.cell.CellField.FAST_FLOW_THRESHOLD;
import static org.thalweg.gridded.cell.CellField.FAST_FLOW_TIME;
import static org.thalweg.gridded.cell.CellField.KARST_FACTOR;
import static org.thalweg.gridded.cell.CellField.PERCOLATION_TIME;
import static org.thalweg.gridded.cell.CellField.SLOW_FLOW_EXPONENT;
import static org.thalweg.gridded.cell.CellField.SLOW_FLOW_TIME;
import static org.thalweg.gridded.mpr.Traced.given;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.gridded.mpr.Pedotransfer.Properties;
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

  void fill(FieldTable table, int scene, SoilRegions.Soil soil) {
    // Indices of each unit's profile. As in mHM, every layer counts alike, whatever its thickness.
    SoilUnits units = soil.units();
    Properties layers = soil.layers();
    Traced pores = units.sum(layers.porosity());
    Traced drainable = pores.minus(units.sum(layers.fieldCapacity())).over(pores);
    Traced lateral =
        units
            .sum(layers.porosity().times(layers.conductivity()))
            .over(pores)
            .over(layers.conductivityScale());
    Traced vertical =
        pores
            .over(units.sum(layers.porosity().over(layers.conductivity())))
            .over(layers.conductivityScale());

    Traced ofSlope = table.parameter("interflowRecession_slope");
    Traced ofSoil =
        table.parameter("slowInterflowRecession_Ks").times(units.census.mean(lateral.plus(1)));
    Traced slow = ofSlope.times(given(flatness)).plus(ofSoil).atLeast(LEAST_SLOW_DAYS);
    Traced ofForest =
        table
            .parameter("fastInterflowRecession_forest")
            .plus(-1)
            .times(given(forestFlatness.get(scene)));
    Traced fast = ofSlope.times(given(flatness).plus(ofForest)).atLeast(LEAST_FAST_DAYS);
    table.put(SLOW_FLOW_TIME, scene, 0, slow);
    table.put(FAST_FLOW_TIME, scene, 0, fast.atMost(slow));

    Traced threshold = table.parameter("interflowStorageCapacityFactor").times(drainable);
    Traced exponent =
        table.parameter("exponentSlowInterflow").over(lateral.times(drainable.plus(1)));
    Traced percolation =
        table.parameter("rechargeCoefficient").times(drainable.plus(1)).over(vertical.plus(1));
    table.put(FAST_FLOW_THRESHOLD, scene, 0, units.census.mean(threshold));
    table.put(SLOW_FLOW_EXPONENT, scene, 0, units.census.mean(exponent));
    table.put(PERCOLATION_TIME, scene, 0, units.census.mean(percolation).atLeast(LEAST_SLOW_DAYS));

    Traced karstLoss = table.parameter("rechargeFactor_karstic").times(given(karstShare));
    Traced[] baseflow =
        Arrays.stream(geology.kinds)
            .mapToObj(row -> table.parameter(GlobalParameters.geologyName(row + 1)))
            .toArray(Traced[]::new);
    table.put(KARST_FACTOR, scene, 0, karstLoss.complement());
    table.put(BASEFLOW_TIME, scene, 0, geology.mean(Traced.join(baseflow)).atLeast(slow));
  }
}
