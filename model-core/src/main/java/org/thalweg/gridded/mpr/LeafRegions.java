package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.AERODYNAMIC_RESISTANCE;
import static org.thalweg.gridded.cell.CellField.CANOPY_CAPACITY;
import static org.thalweg.gridded.cell.CellField.LEAF_PET_FACTOR;
import static org.thalweg.gridded.cell.CellField.PRIESTLEY_TAYLOR_COEFFICIENT;
import static org.thalweg.gridded.cell.CellField.SURFACE_RESISTANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.model.CellMap;
import org.thalweg.numerics.Elementary;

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

  void fill(FieldTable table, ParameterValues p) {
    double capacity = p.get("canopyInterceptionFactor");
    for (int slice = 0; slice < meanArea.length; slice++) {
      double[] mean = meanArea[slice];
      table.put(CANOPY_CAPACITY, 0, slice, cell -> capacity * mean[cell]);
      if (method == PetMethod.PRIESTLEY_TAYLOR) {
        double bare = p.get("PriestleyTaylorCoeff");
        double perLeaf = p.get("PriestleyTaylorLAIcorr");
        table.put(PRIESTLEY_TAYLOR_COEFFICIENT, 0, slice, cell -> bare + perLeaf * mean[cell]);
      }
      double[] area = censuses.isEmpty() ? null : leaves.slice().apply(slice);
      for (int scene = 0; scene < censuses.size(); scene++) {
        Census census = censuses.get(scene);
        if (method == PetMethod.LEAF_CORRECTED) {
          table.put(LEAF_PET_FACTOR, scene, slice, correction(p, census, area));
        } else {
          table.put(AERODYNAMIC_RESISTANCE, scene, slice, airResistance(p, census, area));
          table.put(SURFACE_RESISTANCE, scene, slice, surfaceResistance(p, census, area));
        }
      }
    }
  }

  /** Demirel et al. (2018). */
  private static double[] correction(ParameterValues p, Census census, double[] area) {
    double[] bare = p.byCover("PET_a");
    double rise = p.get("PET_b");
    double speed = p.get("PET_c");
    return census.harmonicMean(
        i -> {
          int kind = census.kinds[i];
          return bare[kind % Cover.COUNT]
              + rise * (1 - Elementary.exp(speed * area[kind / Cover.COUNT]));
        });
  }

  /** The logarithmic wind profile of Allen et al. (1998). Crops grow with their leaf area. */
  private double[] airResistance(ParameterValues p, Census census, double[] area) {
    double[] heights = p.byCover("canopyheigth");
    double displaced = p.get("displacementheight_coeff");
    double momentum = p.get("roughnesslength_momentum_coeff");
    double heat = p.get("roughnesslength_heat_coeff");
    return census.mean(
        i -> {
          int cover = census.kinds[i] % Cover.COUNT;
          int leafClass = census.kinds[i] / Cover.COUNT;
          double grown = peakArea[leafClass] > 0 ? area[leafClass] / peakArea[leafClass] : 0;
          double height = heights[cover] * (cover == Cover.PERVIOUS ? grown : 1);
          double above =
              (height <= WIND_HEIGHT ? WIND_HEIGHT : height + WIND_HEIGHT) - displaced * height;
          double roughness = momentum * height;
          return Elementary.log(above / roughness)
              * Elementary.log(above / (heat * roughness))
              / (VON_KARMAN * VON_KARMAN);
        });
  }

  private static double[] surfaceResistance(ParameterValues p, Census census, double[] area) {
    double stomatal = p.get("stomatal_resistance");
    return census.mean(
        i -> {
          double leaf = area[census.kinds[i] / Cover.COUNT];
          return Math.min(LARGEST_SURFACE_RESISTANCE, stomatal * (0.3 * leaf + 1.2) / leaf);
        });
  }
}
