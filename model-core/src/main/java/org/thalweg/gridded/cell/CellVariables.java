package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.CellField.SATURATION;
import static org.thalweg.gridded.cell.CellField.SEALED_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.thalweg.gridded.Rate;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** Declares the variables of mHM's cell. */
final class CellVariables {
  private static final String UNSEALED = ", over the unsealed part of the cell";

  /** Gives a field for a horizon, in the scene of the last step or of the coming one. */
  private interface Scene {
    double[] get(CellField field, int horizon);
  }

  private final MhmCells cells;
  private final Subsurface below;
  private final MhmCellType.Options options;
  private final Rate rate;
  private final List<Variable> all = new ArrayList<>();

  CellVariables(MhmCells cells, MhmCellType.Options options, Rate rate) {
    this.cells = cells;
    this.below = cells.subsurface;
    this.options = options;
    this.rate = rate;
  }

  List<Variable> all() {
    states();
    outputs();
    rawFluxes();
    fileOutputs();
    fileOutputsOfHorizons();
    return List.copyOf(all);
  }

  private void states() {
    state(CellNames.CANOPY, "water on the canopy", cells.canopy.water);
    state(CellNames.SNOW, "snow water equivalent", cells.snow.water);
    state(
        CellNames.SEALED,
        "water on sealed ground, over the sealed part of the cell",
        cells.sealed.water);
    for (int k = 1; k <= cells.soil.length; k++) {
      state(
          CellNames.soilWater(k), "water in soil horizon " + k + UNSEALED, cells.soil[k - 1].water);
    }
    state(CellNames.UNSATURATED, "water in the unsaturated store" + UNSEALED, below.unsaturated);
    state(CellNames.GROUNDWATER, "water in the groundwater store" + UNSEALED, below.groundwater);
    all.add(
        declare(Role.INTERNAL, "land_cover_scene", "1", "the scene of the last step")
            .stored(
                into -> Arrays.fill(into, 0, cells.lanes(), cells.scene()),
                from -> cells.restoreScene((int) from[0])));
  }

  private void outputs() {
    Scene last = cells::field;
    flux("land_surface_water__runoff", "runoff to the river", cells::runoff);
    flux("land_surface_water__direct_runoff", "runoff from sealed ground", sealedRunoff(last));
    flux(
        "land_subsurface_water__fast_interflow",
        "fast interflow",
        unsealed(below.fastInterflow, last));
    flux(
        "land_subsurface_water__slow_interflow",
        "slow interflow",
        unsealed(below.slowInterflow, last));
    flux("land_surface_water__baseflow", "baseflow", unsealed(below.baseflow, last));
    flux(
        "soil_phreatic-zone_top_water__recharge",
        "percolation, before karst exchange",
        unsealed(below.percolation, last));
    flux(
        "land_surface_water__evapotranspiration",
        "actual evapotranspiration",
        evapotranspiration(last));
    flux(
        "land_surface_water__corrected_potential_evapotranspiration",
        "the cell's own potential evapotranspiration",
        Readers.plain(cells.demand.potential));
    flux("snowpack__melt", "snow melt", Readers.plain(cells.snow.melt));
    output(
        "soil_water__saturated_volume_fraction",
        "1",
        "soil water over that at saturation",
        saturation(cells.soil.length, last));
    output("land_water__depth", "mm", "water in all stores", cells::storage);
    output(
        "land_surface~impervious__area_fraction",
        "1",
        SEALED_SHARE.description(),
        into -> Lanes.copy(last.get(SEALED_SHARE, 0), into));
    if (options.neutrons() != NeutronMethod.NONE) {
      Neutrons neutrons = new Neutrons(cells, options);
      output(
          "land_surface_neutrons__count_rate", "h-1", "cosmic-ray neutron count", neutrons::count);
      file("neutrons", "cosmic-ray neutron count", neutrons::count);
    }
  }

  private void rawFluxes() {
    raw("pet", cells.demand.potential);
    raw("Throughfall", cells.canopy.throughfall);
    raw("aETCanopy", cells.canopy.evaporation);
    raw("rain", cells.snow.rain);
    raw("melt", cells.snow.melt);
    raw("degDay", cells.snow.meltFactor);
    raw("preEffect", cells.snow.outflow);
    raw("runoffSeal", cells.sealed.runoff);
    raw("aETSealed", cells.sealed.evaporation);
    for (int k = 1; k <= cells.soil.length; k++) {
      raw("infilSoil" + k, cells.soil[k - 1].drainage);
      raw("aETSoil" + k, cells.soil[k - 1].uptake);
    }
    raw("fastRunoff", below.fastInterflow);
    raw("slowRunoff", below.slowInterflow);
    raw("percol", below.percolation);
    raw("baseflow", below.baseflow);
    internal(
        CellNames.rawFlux("snow"),
        "snowfall",
        into -> Lanes.subtract(cells.canopy.throughfall, cells.snow.rain, into));
    internal(CellNames.rawFlux("total_runoff"), "runoff", cells::runoff);
  }

  /**
   * mHM writes these with the sealed share and saturation of the coming step's scene; only Q is
   * exempt.
   */
  private void fileOutputs() {
    Scene coming = cells::comingField;
    file("interception", "water on the canopy", Readers.plain(cells.canopy.water));
    file("snowpack", "snow water equivalent", Readers.plain(cells.snow.water));
    file(
        "SM_Lall",
        "soil water over that at saturation, all horizons",
        saturation(cells.soil.length, coming));
    file("sealedSTW", "water on sealed ground", Readers.plain(cells.sealed.water));
    file("unsatSTW", "water in the unsaturated store", Readers.plain(below.unsaturated));
    file("satSTW", "water in the groundwater store", Readers.plain(below.groundwater));
    file("PET", "potential evapotranspiration", Readers.plain(cells.demand.potential));
    file("aET", "actual evapotranspiration", evapotranspiration(coming));
    file("Q", "total runoff", cells::runoff);
    file("QD", "runoff from sealed ground", sealedRunoff(coming));
    file("QIf", "fast interflow", unsealed(below.fastInterflow, coming));
    file("QIs", "slow interflow", unsealed(below.slowInterflow, coming));
    file("QB", "baseflow", unsealed(below.baseflow, coming));
    file("recharge", "percolation, before karst exchange", unsealed(below.percolation, coming));
    file("preEffect", "rain and snow melt at the ground", Readers.plain(cells.snow.outflow));
    file("Qsm", "snow melt", Readers.plain(cells.snow.melt));
    internal(CellNames.SUM_OF_STORES, "plain sum of all stores", this::sumOfStores);
  }

  private void fileOutputsOfHorizons() {
    Scene coming = cells::comingField;
    for (int k = 1; k <= cells.soil.length; k++) {
      int index = k - 1;
      SoilHorizon horizon = cells.soil[index];
      file(
          CellNames.ofHorizon("SWC", k),
          "water in soil horizon " + k,
          Readers.plain(horizon.water));
      file(
          CellNames.ofHorizon("SM", k),
          "soil water over that at saturation, horizon " + k,
          Readers.ratio(horizon.water, () -> coming.get(SATURATION, index)));
      file(
          CellNames.ofHorizon("soil_infil", k),
          "drainage from soil horizon " + k,
          unsealed(horizon.drainage, coming));
      file(
          CellNames.ofHorizon("aET", k),
          "evapotranspiration from soil horizon " + k,
          unsealed(horizon.uptake, coming));
      internal(
          CellNames.saturationOfTop(k), "saturation of the top horizons", saturation(k, coming));
    }
  }

  private Consumer<double[]> evapotranspiration(Scene scene) {
    return into -> cells.evapotranspiration(scene.get(SEALED_SHARE, 0), into);
  }

  private Consumer<double[]> sealedRunoff(Scene scene) {
    return Readers.sealed(cells.sealed.runoff, () -> scene.get(SEALED_SHARE, 0));
  }

  private static Consumer<double[]> unsealed(double[] flux, Scene scene) {
    return Readers.unsealed(flux, () -> scene.get(SEALED_SHARE, 0));
  }

  /** Reads the water over that at saturation, in so many of the top horizons. */
  private Consumer<double[]> saturation(int horizons, Scene scene) {
    return into -> {
      double[] capacity = cells.scratch();
      Lanes.copy(cells.soil[0].water, into);
      Lanes.copy(scene.get(SATURATION, 0), capacity);
      for (int k = 1; k < horizons; k++) {
        Lanes.add(cells.soil[k].water, into);
        Lanes.add(scene.get(SATURATION, k), capacity);
      }
      Lanes.divideBy(capacity, into);
    };
  }

  private void sumOfStores(double[] into) {
    Lanes.copy(cells.canopy.water, into);
    Lanes.add(cells.snow.water, into);
    Lanes.add(cells.sealed.water, into);
    Lanes.add(below.unsaturated, into);
    Lanes.add(below.groundwater, into);
    for (SoilHorizon horizon : cells.soil) {
      Lanes.add(horizon.water, into);
    }
  }

  private Variable.Builder declare(Role role, String name, String units, String description) {
    return Variable.declare(role, name, units, description).on(Grid.lanes(cells.lanes()));
  }

  private void state(String name, String description, double[] water) {
    all.add(
        declare(Role.STATE, name, "mm", description).within(Range.NON_NEGATIVE).backedBy(water));
  }

  private void output(String name, String units, String description, Consumer<double[]> reader) {
    all.add(declare(Role.OUTPUT, name, units, description).computedBy(reader));
  }

  private void flux(String stem, String description, Consumer<double[]> perStep) {
    output(
        stem + "_volume_flux",
        rate.units(),
        description,
        perStep.andThen(
            into -> {
              for (int lane = 0; lane < cells.lanes(); lane++) {
                into[lane] *= rate.perStep();
              }
            }));
  }

  private void raw(String restartName, double[] values) {
    all.add(Variable.hidden(CellNames.rawFlux(restartName), values));
  }

  private void file(String name, String description, Consumer<double[]> reader) {
    internal(CellNames.output(name), description, reader);
  }

  private void internal(String name, String description, Consumer<double[]> reader) {
    all.add(declare(Role.INTERNAL, name, "1", description).computedBy(reader));
  }
}
