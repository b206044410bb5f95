package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.AERODYNAMIC_RESISTANCE;
import static org.thalweg.gridded.cell.CellField.CANOPY_CAPACITY;
import static org.thalweg.gridded.cell.CellField.LEAF_PET_FACTOR;
import static org.thalweg.gridded.cell.CellField.PRIESTLEY_TAYLOR_COEFFICIENT;
import static org.thalweg.gridded.cell.CellField.SURFACE_RESISTANCE;
import static org.thalweg.gridded.mpr.Traced.given;
import static org.thalweg.gridded.mpr.Traced.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.model.CellMap;

/** Regionalises what depends on leaf area: the canopy's capacity, and three of the PET methods. */
final class LeafRegions {
  private static final double VON_KARMAN = 0.41;
  private static final double WIND_HEIGHT = 10; // m
  private static final double LARGEST_SURFACE_RESISTANCE = 250; // s m-1

  private final Leaves leaves;
  private final PetMethod method;

  /** {@code [slice][cell]}; enough for all that is linear in leaf area. */
  private final double[][] meanArea;

  /** The largest leaf area of each class over all slices, if the method needs it. */
  private final double[] peakArea;

  /** For each scene, the pairs of leaf class and cover; none if the method needs only means. */
  private final List<Census> censuses = new ArrayList<>();

  LeafRegions(Landscape land, Bands bands, MhmCellType.Options options) {
    leaves = land.leaves();
    method = options.pet();
    Census classes = leaves.isGridded() ? null : new Census(bands, leaves.classOf());
    meanArea = new double[options.leaves().slices()][];
    peakArea = new double[method == PetMethod.PENMAN_MONTEITH ? leaves.classes() : 0];
    for (int slice = 0; slice < meanArea.length; slice++) {
      double[] area = leaves.slice().apply(slice);
      meanArea[slice] =
          classes == null
              ? bands
                  .means(
                      1,
                      band ->
                          new double[][] {
                            band.values(CellMap.computed(area.length, cell -> area[cell]))
                          })[0]
              : classes.mean(kind -> area[classes.kinds[kind]]);
      Arrays.setAll(peakArea, leafClass -> Math.max(peakArea[leafClass], area[leafClass]));
    }
    if (followsCover(method)) {
      for (CellMap cover : land.cover()) {
        censuses.add(new Census(bands, leaves.classOf(), cover));
      }
    }
  }

  private static boolean followsCover(PetMethod method) {
    return method == PetMethod.LEAF_CORRECTED || method == PetMethod.PENMAN_MONTEITH;
  }

  /** Returns the number of passes over level 0 that it takes to make these regions. */
  static int passes(Landscape land, MhmCellType.Options options) {
    return (land.leaves().isGridded() ? options.leaves().slices() : 1)
        + (followsCover(options.pet()) ? land.cover().size() : 0);
  }

  /** Fills in one slice after the other, so that a long series needs no long tape. */
  void fill(FieldTable table) {
    for (int slice = 0; slice < meanArea.length; slice++) {
      Traced mean = given(meanArea[slice]);
      table.put(CANOPY_CAPACITY, 0, slice, table.parameter("canopyInterceptionFactor").times(mean));
      if (method == PetMethod.PRIESTLEY_TAYLOR) {
        Traced ofLeaves = table.parameter("PriestleyTaylorLAIcorr").times(mean);
        table.put(
            PRIESTLEY_TAYLOR_COEFFICIENT,
            0,
            slice,
            table.parameter("PriestleyTaylorCoeff").plus(ofLeaves));
      }
      Traced areaOfClass = censuses.isEmpty() ? null : given(leaves.slice().apply(slice));
      // Surface resistance has no scenes. As in mHM, it is that of the last.
      for (int scene = censuses.size() - 1; scene >= 0; scene--) {
        Census census = censuses.get(scene);
        Traced area = areaOfClass.pick(census.classes());
        if (method == PetMethod.LEAF_CORRECTED) {
          table.put(LEAF_PET_FACTOR, scene, slice, correction(table, census, area));
        } else {
          table.put(AERODYNAMIC_RESISTANCE, scene, slice, airResistance(table, census, area));
          table.put(SURFACE_RESISTANCE, scene, slice, surfaceResistance(table, census, area));
        }
      }
      table.settle();
    }
  }

  /** Demirel et al. (2018). */
  private static Traced correction(FieldTable table, Census census, Traced area) {
    Traced bare = Traced.join(table.byCover("PET_a")).pick(census.covers());
    Traced cover = table.parameter("PET_c").times(area).exp().complement();
    return census.harmonicMean(bare.plus(table.parameter("PET_b").times(cover)));
  }

  /** The logarithmic wind profile of Allen et al. (1998). Crops grow with their leaf area. */
  private Traced airResistance(FieldTable table, Census census, Traced area) {
    int[] covers = census.covers();
    Traced peak = given(peakArea).pick(census.classes());
    Traced grown = select(peak.isAbove(given(0)), area.over(peak), given(0));
    Traced height =
        Traced.join(table.byCover("canopyheigth"))
            .pick(covers)
            .times(select(Cover.arePervious(covers), grown, given(1)));
    Traced above =
        select(height.isAbove(given(WIND_HEIGHT)), height.plus(WIND_HEIGHT), given(WIND_HEIGHT))
            .minus(table.parameter("displacementheight_coeff").times(height));
    Traced momentum = table.parameter("roughnesslength_momentum_coeff").times(height);
    Traced heat = table.parameter("roughnesslength_heat_coeff").times(momentum);
    return census.mean(
        above.over(momentum).log().times(above.over(heat).log()).over(VON_KARMAN * VON_KARMAN));
  }

  private static Traced surfaceResistance(FieldTable table, Census census, Traced area) {
    Traced stomatal = table.parameter("stomatal_resistance");
    return census.mean(
        stomatal.times(area.times(0.3).plus(1.2)).over(area).atMost(LARGEST_SURFACE_RESISTANCE));
  }
}
