package org.thalweg.gridded.mpr;

import static org.thalweg.gridded.cell.CellField.ATTENUATION_LENGTH;
import static org.thalweg.gridded.cell.CellField.BULK_DENSITY;
import static org.thalweg.gridded.cell.CellField.DRAINAGE_EXPONENT;
import static org.thalweg.gridded.cell.CellField.DRY_NEUTRON_COUNT;
import static org.thalweg.gridded.cell.CellField.FIELD_CAPACITY;
import static org.thalweg.gridded.cell.CellField.JARVIS_THRESHOLD;
import static org.thalweg.gridded.cell.CellField.LATTICE_WATER;
import static org.thalweg.gridded.cell.CellField.ROOT_SHARE;
import static org.thalweg.gridded.cell.CellField.SATURATION;
import static org.thalweg.gridded.cell.CellField.WILTING_POINT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.mpr.Pedotransfer.Properties;
import org.thalweg.model.CellMap;
import org.thalweg.numerics.Elementary;

/** Regionalises the soil horizons: storages, roots, and what neutron counts need. */
final class SoilRegions {
  private static final double CM_PER_MM = 0.1;

  /** What a storage keeps of the next larger one, if the means put it above that. */
  private static final double REPAIR = 0.99;

  private final Soils soils;
  private final Processes processes;
  private final MhmCellType.Options options;
  private final List<Census> censuses;

  /** mHM lets the last horizon's roots end, in all cells, at the depth of the basin's last cell. */
  private final double rootDepth;

  /** The soil units of one scene under one parameter set. */
  record Units(Census census, List<SoilUnit> units) {
    double[] mean(ToDoubleFunction<SoilUnit> value) {
      return census.mean(kind -> value.applyAsDouble(units.get(kind)));
    }

    double[] harmonicMean(ToDoubleFunction<SoilUnit> value) {
      return census.harmonicMean(kind -> value.applyAsDouble(units.get(kind)));
    }
  }

  SoilRegions(
      Landscape land,
      Bands bands,
      double rootDepth,
      Processes processes,
      MhmCellType.Options options) {
    this.soils = land.soils();
    this.processes = processes;
    this.options = options;
    CellMap profileOf = soils.profileOf();
    censuses = land.cover().stream().map(cover -> new Census(bands, profileOf, cover)).toList();
    this.rootDepth = rootDepth;
  }

  /** Fills in a scene's fields, and returns its units for the stores below the soil. */
  Units fill(FieldTable table, ParameterValues p, int scene) {
    Pedotransfer transfer = new Pedotransfer(p, processes, soils.layersAreHorizons());
    Census census = censuses.get(scene);
    List<SoilUnit> list = new ArrayList<>();
    for (int kind : census.kinds) {
      list.add(
          new SoilUnit(
              soils.profiles().get(kind / Cover.COUNT), kind % Cover.COUNT, transfer, options));
    }
    Units units = new Units(census, list);
    for (int horizon = 0; horizon < options.horizons(); horizon++) {
      storages(table, p, units, scene, horizon);
      if (processes.neutrons() != NeutronMethod.NONE) {
        neutrons(table, p, units, scene, horizon);
      }
    }
    roots(table, p, units, scene);
    if (processes.jarvis()) {
      table.fill(JARVIS_THRESHOLD, p.get("jarvis_sm_threshold_c1"));
    }
    return units;
  }

  private static void storages(FieldTable table, ParameterValues p, Units units, int scene, int k) {
    double[] saturation = units.harmonicMean(unit -> unit.total(k, Properties::porosity));
    double[] capacity =
        below(saturation, units.harmonicMean(unit -> unit.total(k, Properties::fieldCapacity)));
    double[] wilting =
        below(capacity, units.harmonicMean(unit -> unit.total(k, Properties::wiltingPoint)));
    double shape = p.get("infiltrationShapeFactor");
    table.put(SATURATION, scene, k, saturation);
    table.put(FIELD_CAPACITY, scene, k, capacity);
    table.put(WILTING_POINT, scene, k, wilting);
    table.put(
        DRAINAGE_EXPONENT,
        scene,
        k,
        units.harmonicMean(unit -> shape * unit.mean(k, Properties::density)));
  }

  private static double[] below(double[] limits, double[] values) {
    Arrays.setAll(
        values, cell -> values[cell] > limits[cell] ? REPAIR * limits[cell] : values[cell]);
    return values;
  }

  /** Roots above a depth d [cm] are 1 - b^d of all (Jackson et al. 1996). */
  private void roots(FieldTable table, ParameterValues p, Units units, int scene) {
    double[][] shares = new double[options.horizons()][];
    for (int horizon = 0; horizon < shares.length; horizon++) {
      int k = horizon;
      double top = options.top(k);
      double bottom = k < shares.length - 1 ? options.top(k + 1) : rootDepth;
      ToDoubleFunction<SoilUnit> decay = rootDecay(p, k, bottom - top);
      // Not simplified: in deep horizons the rounding of this form shows in mHM's results.
      shares[k] =
          units.harmonicMean(
              unit -> {
                double b = decay.applyAsDouble(unit);
                return (1 - Elementary.pow(b, CM_PER_MM * bottom))
                    - (1 - Elementary.pow(b, CM_PER_MM * top));
              });
    }
    double[] totals = new double[shares[0].length];
    for (double[] share : shares) {
      Arrays.setAll(totals, cell -> totals[cell] + Math.max(share[cell], 0));
    }
    for (int k = 0; k < shares.length; k++) {
      double[] share = shares[k];
      table.put(ROOT_SHARE, scene, k, cell -> totals[cell] > 0 ? share[cell] / totals[cell] : 0);
    }
  }

  private ToDoubleFunction<SoilUnit> rootDecay(ParameterValues p, int horizon, double thickness) {
    double[] decay = p.byCover("rootFractionCoefficient");
    if (!processes.rootsFollowSoil()) {
      decay[Cover.PERVIOUS] = decay[Cover.FOREST] - decay[Cover.PERVIOUS];
      return unit -> decay[unit.cover];
    }
    double clay = p.get("rootFractionCoefficient_clay");
    double sand = clay - p.get("rootFractionCoefficient_sand");
    double least = p.get("FCmin_glob");
    double span = p.get("FCdelta_glob");
    return unit -> {
      double capacity = unit.total(horizon, Properties::fieldCapacity) / thickness;
      double clayey = Math.max(0, Math.min((capacity - least) / span, 1));
      return unit.cover == Cover.PERVIOUS ? clayey * clay + (1 - clayey) * sand : decay[unit.cover];
    };
  }

  private void neutrons(FieldTable table, ParameterValues p, Units units, int scene, int k) {
    String stem = GlobalParameters.neutronStem(processes.neutrons());
    double ofClay = p.get(stem + "LW0");
    double ofSoil = p.get(stem + "LW1");
    table.fill(DRY_NEUTRON_COUNT, p.get(stem + "N0"));
    table.put(
        BULK_DENSITY, scene, k, units.harmonicMean(unit -> unit.mean(k, Properties::density)));
    table.put(
        LATTICE_WATER,
        scene,
        k,
        units.harmonicMean(
            unit -> unit.total(k, soil -> ofClay * soil.layer().texture().clay() / 100 + ofSoil)));
    if (processes.neutrons() == NeutronMethod.COSMIC) {
      double perDensity = p.get(stem + "L30");
      double less = p.get(stem + "L31");
      ToDoubleFunction<Properties> length =
          soil -> soil.density() < 0.4 ? 1 : perDensity * soil.density() - less;
      table.put(ATTENUATION_LENGTH, scene, k, units.harmonicMean(unit -> unit.mean(k, length)));
    }
  }
}
