package org.thalweg.gridded.mhm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.CellNames;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.PetMethod;
import org.thalweg.gridded.mhm.RestartWriter.Layer;
import org.thalweg.model.Model;
import org.thalweg.model.Problems;
import org.thalweg.model.Raster;

/**
 * mHM's restart file of the cells: their effective parameters, stores and last fluxes. It holds no
 * date.
 */
final class CellRestart {
  static final String HORIZONS = "L1_SoilHorizons";

  private static final String LEAVES = "L1_LAITimesteps";
  private static final String SOIL_WATER = "L1_soilMoist";
  private static final List<Map.Entry<String, String>> STORES =
      List.of(
          Map.entry("L1_Inter", CellNames.CANOPY),
          Map.entry("L1_snowPack", CellNames.SNOW),
          Map.entry("L1_sealSTW", CellNames.SEALED),
          Map.entry("L1_unsatSTW", CellNames.UNSATURATED),
          Map.entry("L1_satSTW", CellNames.GROUNDWATER));
  private static final List<String> FLUXES =
      List.of(
          "aETCanopy",
          "aETSealed",
          "baseflow",
          "fastRunoff",
          "percol",
          "melt",
          "preEffect",
          "rain",
          "runoffSeal",
          "slowRunoff",
          "snow",
          "Throughfall",
          "total_runoff");

  // When states are reset, mHM fills a quarter of each horizon of a soil that is this deep [mm].
  private static final double RESET_MOISTURE = 0.25;
  private static final double RESET_DEPTH = 1500;

  private CellRestart() {}

  /** Returns the effective parameters, {@code [row][cell]}. */
  static double[][] fields(RestartReader in, MhmCellType type, Raster grid) {
    double[][] rows = new double[type.rows()][];
    Problems problems = new Problems();
    for (CellField field : type.fields()) {
      problems
          .read(() -> field(in, type, field, grid))
          .ifPresent(maps -> System.arraycopy(maps, 0, rows, type.row(field, 0, 0), maps.length));
    }
    problems.throwIfAny();
    return rows;
  }

  private static double[][] field(
      RestartReader in, MhmCellType type, CellField field, Raster grid) {
    boolean respelt = field == CellField.FAST_FLOW_TIME && in.file.find("L1_kFastFlow").isPresent();
    String name = respelt ? "L1_kFastFlow" : "L1_" + field.key();
    double[][] maps = new double[type.rows(field)][];
    if (field.axes() == CellField.Axes.SCENE && in.file.variable(name).shape().length == 2) {
      Arrays.fill(maps, in.map(name, grid)); // Older files have one map for all scenes.
      return maps;
    }
    int stored = field.axes().hasLeaves() ? in.file.variable(LEAVES).readAll().length : 0;
    int needed = type.options().leaves().slices();
    if (stored > needed && type.options().leaves().interval().isPresent()) {
      // A series of leaf area starts again from its first map, as in mHM.
      double[][] all = in.maps(name, grid, maps.length / needed * stored);
      Arrays.setAll(maps, row -> all[row / needed * stored + row % needed]);
      return maps;
    }
    return in.maps(name, grid, maps.length);
  }

  /** Returns the stores by their variables' names. Those left out have their cold-start values. */
  static Map<String, double[]> states(
      RestartReader in, MhmCellType.Options options, Raster grid, boolean reset) {
    Map<String, double[]> states = new HashMap<>();
    int horizons = options.horizons();
    if (reset || in.file.find(STORES.get(0).getKey()).isEmpty()) {
      for (int k = 0; k < horizons; k++) {
        double thickness = (k < horizons - 1 ? options.top(k + 1) : RESET_DEPTH) - options.top(k);
        states.put(
            CellNames.soilWater(k + 1),
            RestartWriter.values(grid.size(), cell -> RESET_MOISTURE * Math.max(thickness, 0)));
      }
      return states;
    }
    STORES.forEach(store -> states.put(store.getValue(), in.map(store.getKey(), grid)));
    double[][] soil = in.maps(SOIL_WATER, grid, horizons);
    IntStream.range(0, horizons).forEach(k -> states.put(CellNames.soilWater(k + 1), soil[k]));
    return states;
  }

  /** Adds the cells of a finished run to a file that has their level. */
  static void write(
      RestartWriter out,
      Layer layer,
      Model model,
      MhmCellType type,
      double[][] rows,
      double soilDepth) {
    MhmCellType.Options options = type.options();
    int horizons = options.horizons();
    out.axis(
        HORIZONS,
        RestartWriter.values(horizons + 1, k -> k < horizons ? options.top(k) : soilDepth),
        true);
    out.sceneAxis(options.scenes());
    out.axis(
        LEAVES, RestartWriter.values(options.leaves().slices() + 1, slice -> slice + 1), false);

    Function<String, double[]> values = name -> model.variable(name).values();
    Function<IntFunction<String>, List<double[]>> byHorizon =
        name -> IntStream.rangeClosed(1, horizons).mapToObj(name).map(values).toList();
    STORES.forEach(
        store ->
            out.maps(store.getKey(), layer, List.of(), List.of(values.apply(store.getValue()))));
    out.maps(SOIL_WATER, layer, List.of(HORIZONS), byHorizon.apply(CellNames::soilWater));
    FLUXES.forEach(
        flux ->
            out.maps(
                "L1_" + flux, layer, List.of(), List.of(values.apply(CellNames.rawFlux(flux)))));
    for (String flux : List.of("aETSoil", "infilSoil")) {
      out.maps(
          "L1_" + flux,
          layer,
          List.of(HORIZONS),
          byHorizon.apply(k -> CellNames.rawFlux(flux + k)));
    }

    // mHM keeps the last step's melt factor in the first scene of a field, and wants an unused
    // aspect factor.
    double[] zeros = new double[layer.raster().size()];
    List<double[]> meltFactor =
        new ArrayList<>(Collections.nCopies(options.scenes().count(), zeros));
    meltFactor.set(0, values.apply(CellNames.rawFlux("degDay")));
    out.maps("L1_degDay", layer, List.of(RestartWriter.SCENES), meltFactor);
    if (options.pet() == PetMethod.LEAF_CORRECTED) {
      out.maps("L1_" + CellField.ASPECT_PET_FACTOR.key(), layer, List.of(), List.of(zeros));
    }
    for (CellField field : type.fields()) {
      int first = type.row(field, 0, 0);
      if (field != CellField.LATITUDE) {
        out.maps(
            "L1_" + field.key(),
            layer,
            axes(field),
            Arrays.asList(rows).subList(first, first + type.rows(field)));
      }
    }
  }

  private static List<String> axes(CellField field) {
    return switch (field.axes()) {
      case NONE -> List.of();
      case SCENE -> List.of(RestartWriter.SCENES);
      case LEAF -> List.of(LEAVES);
      case SCENE_LEAF -> List.of(RestartWriter.SCENES, LEAVES);
      case HORIZON -> List.of(RestartWriter.SCENES, HORIZONS);
    };
  }
}
