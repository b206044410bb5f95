package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.CellField.SATURATION;
import static org.thalweg.gridded.cell.CellField.SEALED_SHARE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program;
import org.thalweg.model.Role;
import org.thalweg.structure.Boundary;
import org.thalweg.structure.Instance;

/**
 * Declares the variables of mHM's cell. Stores and mHM's own fluxes are rows of the program. All
 * others are formulas of those, which are computed when they are read, and which the program can
 * sum.
 */
final class CellVariables {
  private static final String UNSEALED = ", over the unsealed part of the cell";

  /**
   * A variable.
   *
   * @param units empty for a rate
   * @param value a row if it is stored, or else a formula of rows
   */
  record Entry(
      Role role, String name, String units, String description, Expr value, boolean stored) {}

  /** A total that the program adds to in every step, once the row {@code flag} is set. */
  record Sum(Expr flag, Expr total) {}

  final List<Entry> entries = new ArrayList<>();
  final Map<String, Sum> sums = new HashMap<>();

  /** The water in the whole cell. */
  final Expr storage;

  /** The rate of a flux that moves 1 mm in a step. */
  final Expr ratePerStep;

  private final CellProgram owner;
  private final Program program;
  private final Instance cell;
  private final int horizons;
  private final Map<String, Expr> rows = new HashMap<>();

  /** For each value of the step that is kept its row, and the reverse. */
  private final Map<Expr, Expr> rowOfValue = new HashMap<>();

  private final Map<Expr, Expr> valueOfRow = new HashMap<>();
  private Expr flag;

  CellVariables(CellProgram owner, int horizons) {
    this.owner = owner;
    this.program = owner.program;
    this.cell = owner.cell;
    this.horizons = horizons;
    this.ratePerStep = program.parameter();
    for (Instance.Stock stock : cell.stocks()) {
      keep(stock.path(), stock.level(), stock.row());
    }
    storage = graph().sum(cell.stocks().stream().map(own -> own.row().times(own.area())).toList());
    flag = program.parameter();
    states();
    rawFluxes();
    outputs();
    flag = program.parameter();
    fileOutputs();
    fileOutputsOfHorizons();
  }

  private Graph graph() {
    return program.graph();
  }

  private void keep(String path, Expr value, Expr row) {
    rows.put(path, row);
    rowOfValue.put(value, row);
    valueOfRow.put(row, value);
  }

  private void states() {
    state(CellNames.CANOPY, "water on the canopy", "canopy.water");
    state(CellNames.SNOW, "snow water equivalent", "snow.pack");
    state(
        CellNames.SEALED,
        "water on sealed ground, over the sealed part of the cell",
        "sealed.water");
    for (int k = 1; k <= horizons; k++) {
      state(
          CellNames.soilWater(k),
          "water in soil horizon " + k + UNSEALED,
          CellProgram.soil(k - 1, "water"));
    }
    state(CellNames.UNSATURATED, "water in the unsaturated store" + UNSEALED, "open.unsaturated");
    state(CellNames.GROUNDWATER, "water in the groundwater store" + UNSEALED, "open.groundwater");
  }

  private void rawFluxes() {
    raw("pet", "PET");
    raw("Throughfall", "canopy.throughfall");
    raw("aETCanopy", "canopy.evaporation");
    raw("rain", "snow.rain");
    raw("melt", "snow.melt");
    raw("degDay", "snow.factor");
    raw("preEffect", "snow.out");
    raw("runoffSeal", "sealed.spill");
    raw("aETSealed", "sealed.evaporation");
    for (int k = 1; k <= horizons; k++) {
      raw("infilSoil" + k, CellProgram.soil(k - 1, "drainage"));
      raw("aETSoil" + k, CellProgram.soil(k - 1, "uptake"));
    }
    raw("fastRunoff", "open.fast");
    raw("slowRunoff", "open.slow");
    raw("percol", "open.percolation");
    raw("baseflow", "open.baseflow");
    Expr snowfall = rows.get("canopy.throughfall").minus(rows.get("snow.rain"));
    entries.add(
        new Entry(Role.INTERNAL, CellNames.rawFlux("snow"), "1", "snowfall", snowfall, false));
    entries.add(
        new Entry(
            Role.INTERNAL,
            CellNames.rawFlux("total_runoff"),
            "1",
            "runoff",
            term(Boundary.RUNOFF),
            false));
  }

  private void outputs() {
    flux("land_surface_water__runoff", "runoff to the river", term(Boundary.RUNOFF));
    flux("land_surface_water__direct_runoff", "runoff from sealed ground", sealedRunoff());
    flux("land_subsurface_water__fast_interflow", "fast interflow", unsealed("open.fast"));
    flux("land_subsurface_water__slow_interflow", "slow interflow", unsealed("open.slow"));
    flux("land_surface_water__baseflow", "baseflow", unsealed("open.baseflow"));
    flux(
        "soil_phreatic-zone_top_water__recharge",
        "percolation, before karst exchange",
        unsealed("open.percolation"));
    flux(
        "land_surface_water__evapotranspiration",
        "actual evapotranspiration",
        term(Boundary.EVAPOTRANSPIRATION));
    flux(
        "land_surface_water__corrected_potential_evapotranspiration",
        "the cell's own potential evapotranspiration",
        rows.get("PET"));
    flux("snowpack__melt", "snow melt", rows.get("snow.melt"));
    output(
        "soil_water__saturated_volume_fraction",
        "1",
        "soil water over that at saturation",
        saturation(0, horizons, false));
    output("land_water__depth", "mm", "water in all stores", storage);
    output(
        "land_surface~impervious__area_fraction",
        "1",
        SEALED_SHARE.description(),
        sealedShare(false));
  }

  /**
   * mHM writes these with the sealed share and saturation of the coming step's scene; only Q is
   * exempt.
   */
  private void fileOutputs() {
    file("interception", "water on the canopy", rows.get("canopy.water"));
    file("snowpack", "snow water equivalent", rows.get("snow.pack"));
    file(
        "SM_Lall",
        "soil water over that at saturation, all horizons",
        saturation(0, horizons, true));
    file("sealedSTW", "water on sealed ground", rows.get("sealed.water"));
    file("unsatSTW", "water in the unsaturated store", rows.get("open.unsaturated"));
    file("satSTW", "water in the groundwater store", rows.get("open.groundwater"));
    file("PET", "potential evapotranspiration", rows.get("PET"));
    file("aET", "actual evapotranspiration", coming(term(Boundary.EVAPOTRANSPIRATION)));
    file("Q", "total runoff", term(Boundary.RUNOFF));
    file("QD", "runoff from sealed ground", coming(sealedRunoff()));
    file("QIf", "fast interflow", coming(unsealed("open.fast")));
    file("QIs", "slow interflow", coming(unsealed("open.slow")));
    file("QB", "baseflow", coming(unsealed("open.baseflow")));
    file("recharge", "percolation, before karst exchange", coming(unsealed("open.percolation")));
    file("preEffect", "rain and snow melt at the ground", rows.get("snow.out"));
    file("Qsm", "snow melt", rows.get("snow.melt"));
    Expr stores = graph().sum(cell.stocks().stream().map(Instance.Stock::row).toList());
    summed(Role.INTERNAL, CellNames.SUM_OF_STORES, "1", "plain sum of all stores", stores);
  }

  private void fileOutputsOfHorizons() {
    for (int k = 1; k <= horizons; k++) {
      file(
          CellNames.ofHorizon("SWC", k),
          "water in soil horizon " + k,
          rows.get(CellProgram.soil(k - 1, "water")));
      file(
          CellNames.ofHorizon("SM", k),
          "soil water over that at saturation, horizon " + k,
          saturation(k - 1, k, true));
      file(
          CellNames.ofHorizon("soil_infil", k),
          "drainage from soil horizon " + k,
          coming(unsealed(CellProgram.soil(k - 1, "drainage"))));
      file(
          CellNames.ofHorizon("aET", k),
          "evapotranspiration from soil horizon " + k,
          coming(unsealed(CellProgram.soil(k - 1, "uptake"))));
      summed(
          Role.INTERNAL,
          CellNames.saturationOfTop(k),
          "1",
          "saturation of the top horizons",
          saturation(0, k, true));
    }
  }

  /** Returns a term of the last step's balance, from the rows. */
  private Expr term(String name) {
    return graph().replace(List.of(cell.term(name)), rowOfValue).get(0);
  }

  private Expr sealedShare(boolean ofComingStep) {
    return owner.pick(new CellProgram.Pick(SEALED_SHARE, 0, ofComingStep));
  }

  private Expr coming(Expr value) {
    return graph().replace(List.of(value), Map.of(sealedShare(false), sealedShare(true))).get(0);
  }

  private Expr sealedRunoff() {
    return rows.get("sealed.spill").times(sealedShare(false));
  }

  private Expr unsealed(String path) {
    return rows.get(path).times(program.constant(1).minus(sealedShare(false)));
  }

  /** Returns the water over that at saturation, in a range of horizons. */
  private Expr saturation(int first, int end, boolean ofComingStep) {
    Expr water = program.constant(0);
    Expr capacity = water;
    for (int k = first; k < end; k++) {
      water = water.plus(rows.get(CellProgram.soil(k, "water")));
      capacity = capacity.plus(owner.pick(new CellProgram.Pick(SATURATION, k, ofComingStep)));
    }
    return water.over(capacity);
  }

  private void state(String name, String description, String path) {
    entries.add(new Entry(Role.STATE, name, "mm", description, rows.get(path), true));
    sum(name, rows.get(path));
  }

  private void raw(String restartName, String path) {
    Expr value = cell.value(path);
    keep(path, value, program.keep(value));
    String name = CellNames.rawFlux(restartName);
    entries.add(new Entry(Role.INTERNAL, name, "1", name, rows.get(path), true));
  }

  private void flux(String stem, String description, Expr perStep) {
    output(stem + "_volume_flux", "", description, perStep.times(ratePerStep));
  }

  private void output(String name, String units, String description, Expr value) {
    summed(Role.OUTPUT, name, units, description, value);
  }

  private void file(String name, String description, Expr value) {
    summed(Role.INTERNAL, CellNames.output(name), "1", description, value);
  }

  private void summed(Role role, String name, String units, String description, Expr value) {
    entries.add(new Entry(role, name, units, description, value, false));
    sum(name, value);
  }

  private void sum(String name, Expr ofRows) {
    Expr total = program.state();
    Expr value = graph().replace(List.of(ofRows), valueOfRow).get(0);
    program.update(flag.isAbove(0), total, total.plus(value));
    sums.put(name, new Sum(flag, total));
  }
}
