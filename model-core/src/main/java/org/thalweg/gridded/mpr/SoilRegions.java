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
import static org.thalweg.gridded.mpr.Traced.given;
import static org.thalweg.gridded.mpr.Traced.select;

import java.util.List;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.NeutronMethod;
import org.thalweg.gridded.mpr.Pedotransfer.Properties;

/** Regionalises the soil horizons: storages, roots, and what neutron counts need. */
final class SoilRegions {
  private static final double CM_PER_MM = 0.1;

  /** What a storage keeps of the next larger one, if the means put it above that. */
  private static final double REPAIR = 0.99;

  private final Processes processes;
  private final MhmCellType.Options options;
  private final List<SoilUnits> scenes;

  /** mHM lets the last horizon's roots end, in all cells, at the depth of the basin's last cell. */
  private final double rootDepth;

  /** The soil of one scene under one parameter set. */
  record Soil(SoilUnits units, Properties layers) {
    /** Returns the cells' harmonic means of a property's integral over a horizon. */
    Traced total(int horizon, Traced property) {
      return units.census.harmonicMean(units.total(horizon, property));
    }

    /** Returns the cells' harmonic means of a property's mean over a horizon. */
    Traced mean(int horizon, Traced property) {
      return units.census.harmonicMean(units.mean(horizon, property));
    }
  }

  SoilRegions(
      Landscape land,
      Bands bands,
      double rootDepth,
      Processes processes,
      MhmCellType.Options options) {
    this.processes = processes;
    this.options = options;
    Soils soils = land.soils();
    scenes =
        land.cover().stream()
            .map(cover -> new Census(bands, soils.profileOf(), cover))
            .map(census -> new SoilUnits(census, soils, processes, options))
            .toList();
    this.rootDepth = rootDepth;
  }

  /** Fills in a scene's fields, and returns its soil for the stores below. */
  Soil fill(FieldTable table, int scene) {
    Soil soil = new Soil(scenes.get(scene), scenes.get(scene).transfer.apply(table));
    for (int horizon = 0; horizon < options.horizons(); horizon++) {
      storages(table, soil, scene, horizon);
      if (processes.neutrons() != NeutronMethod.NONE) {
        neutrons(table, soil, scene, horizon);
      }
    }
    roots(table, soil, scene);
    return soil;
  }

  /** Fills in the fields that are the same everywhere. */
  void fillUniform(FieldTable table) {
    if (processes.jarvis()) {
      table.fill(JARVIS_THRESHOLD, table.parameter("jarvis_sm_threshold_c1"));
    }
    if (processes.neutrons() != NeutronMethod.NONE) {
      table.fill(DRY_NEUTRON_COUNT, neutronParameter(table, "N0"));
    }
  }

  private static void storages(FieldTable table, Soil soil, int scene, int k) {
    Traced saturation = soil.total(k, soil.layers.porosity());
    Traced capacity = below(saturation, soil.total(k, soil.layers.fieldCapacity()));
    Traced wilting = below(capacity, soil.total(k, soil.layers.wiltingPoint()));
    Traced shape = table.parameter("infiltrationShapeFactor");
    table.put(SATURATION, scene, k, saturation);
    table.put(FIELD_CAPACITY, scene, k, capacity);
    table.put(WILTING_POINT, scene, k, wilting);
    table.put(
        DRAINAGE_EXPONENT,
        scene,
        k,
        soil.units.census.harmonicMean(shape.times(soil.units.mean(k, soil.layers.density()))));
  }

  private static Traced below(Traced limits, Traced values) {
    return select(values.isAbove(limits), limits.times(REPAIR), values);
  }

  /** Roots above a depth d [cm] are 1 - b^d of all (Jackson et al. 1996). */
  private void roots(FieldTable table, Soil soil, int scene) {
    Traced[] shares = new Traced[options.horizons()];
    Traced total = given(0);
    for (int k = 0; k < shares.length; k++) {
      double top = options.top(k);
      double bottom = k < shares.length - 1 ? options.top(k + 1) : rootDepth;
      Traced b = rootDecay(table, soil, k, bottom - top);
      // Not simplified: in deep horizons the rounding of this form shows in mHM's results.
      Traced share =
          b.toThe(given(CM_PER_MM * bottom))
              .complement()
              .minus(b.toThe(given(CM_PER_MM * top)).complement());
      shares[k] =
          soil.units.census.harmonicMean(
              processes.rootsFollowSoil() ? share : share.pick(soil.units.covers));
      total = total.plus(shares[k].atLeast(0));
    }
    for (int k = 0; k < shares.length; k++) {
      table.put(
          ROOT_SHARE, scene, k, select(total.isAbove(given(0)), shares[k].over(total), given(0)));
    }
  }

  /** Returns b for each unit if roots follow the soil, and else for each cover. */
  private Traced rootDecay(FieldTable table, Soil soil, int horizon, double thickness) {
    Traced[] decay = table.byCover("rootFractionCoefficient");
    if (!processes.rootsFollowSoil()) {
      decay[Cover.PERVIOUS] = decay[Cover.FOREST].minus(decay[Cover.PERVIOUS]);
      return Traced.join(decay);
    }
    Traced clay = table.parameter("rootFractionCoefficient_clay");
    Traced sand = clay.minus(table.parameter("rootFractionCoefficient_sand"));
    Traced capacity = soil.units.total(horizon, soil.layers.fieldCapacity()).over(thickness);
    Traced clayey =
        capacity
            .minus(table.parameter("FCmin_glob"))
            .over(table.parameter("FCdelta_glob"))
            .atMost(1)
            .atLeast(0);
    return select(
        Cover.arePervious(soil.units.covers),
        clayey.times(clay).plus(clayey.complement().times(sand)),
        Traced.join(decay).pick(soil.units.covers));
  }

  private Traced neutronParameter(FieldTable table, String name) {
    return table.parameter(GlobalParameters.neutronStem(processes.neutrons()) + name);
  }

  private void neutrons(FieldTable table, Soil soil, int scene, int k) {
    Traced density = soil.layers.density();
    Traced ofClay = neutronParameter(table, "LW0").times(soil.layers.clay()).over(100);
    table.put(BULK_DENSITY, scene, k, soil.mean(k, density));
    table.put(LATTICE_WATER, scene, k, soil.total(k, ofClay.plus(neutronParameter(table, "LW1"))));
    if (processes.neutrons() == NeutronMethod.COSMIC) {
      Traced length =
          neutronParameter(table, "L30").times(density).minus(neutronParameter(table, "L31"));
      table.put(
          ATTENUATION_LENGTH,
          scene,
          k,
          soil.mean(k, select(given(0.4).isAbove(density), given(1), length)));
    }
  }
}
