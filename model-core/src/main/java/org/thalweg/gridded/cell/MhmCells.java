package org.thalweg.gridded.cell;

import static org.thalweg.gridded.cell.Bounds.positive;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.thalweg.gridded.Rate;
import org.thalweg.model.Balance;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Ledger;
import org.thalweg.model.Variable;

/** A tile of mHM cells: the order of the processes, the calendar, and the water accounts. */
final class MhmCells implements Cells {
  final Demand demand;
  final Canopy canopy;
  final Snowpack snow;
  final SealedStore sealed;
  final SoilHorizon[] soil;
  final Subsurface subsurface;

  private final MhmCellType.Options options;
  private final Clock clock;
  private final double[] scratch;
  private final double[] soilDemand;
  private final double[] unsealedShare;
  private final Ledger ledger;
  private final double[] precipitationAccount;
  private final double[] evaporationAccount;
  private final double[] runoffAccount;
  private final double[] karstAccount;
  private final double[] landCoverAccount;
  private final List<Variable> variables;

  private LaneFields fields;
  private double[] sealedShare;
  private int scene;
  private int leafSlice = -1;
  private double panCoefficient;

  // The steps of the day that the calendar stands at, and the scene of the day after.
  private int dayStart;
  private int dayEnd;
  private int nextDayScene;

  /** The scene of the step after the last. */
  private int comingScene;

  MhmCells(LaneFields fields, int lanes, Clock clock) {
    this.options = fields.type().options();
    this.fields = fields;
    this.clock = clock;
    int firstScene = options.scenes().ofYear(clock.start().getYear());
    demand = new Demand(options.pet(), lanes);
    canopy = new Canopy(lanes);
    snow = new Snowpack(lanes);
    sealed = new SealedStore(lanes);
    soil = new SoilHorizon[options.horizons()];
    Arrays.setAll(soil, horizon -> new SoilHorizon(horizon, fields, firstScene));
    subsurface = new Subsurface(lanes);
    scratch = new double[lanes];
    soilDemand = new double[lanes];
    unsealedShare = new double[lanes];
    ledger = new Ledger(lanes, this::storage);
    precipitationAccount = ledger.open("precipitation", Balance.Kind.INFLOW);
    evaporationAccount = ledger.open("evapotranspiration", Balance.Kind.OUTFLOW);
    runoffAccount = ledger.open("runoff", Balance.Kind.OUTFLOW);
    karstAccount = ledger.open("karst_exchange", Balance.Kind.GAIN);
    landCoverAccount = ledger.open("land_cover_change", Balance.Kind.GAIN);
    select(firstScene);
    ledger.restart();
    variables = new CellVariables(this, options, Rate.of(clock)).all();
  }

  @Override
  public void step(int step, double[][] weather, double[] runoff) {
    if (step < dayStart || step >= dayEnd) {
      startDay(step);
    }
    comingScene = step + 1 == dayEnd && step + 1 < clock.steps() ? nextDayScene : scene;
    double[] precipitation = weather[0];
    demand.step(weather);
    canopy.step(precipitation, demand.potential, scratch);
    snow.step(precipitation, weather[1], canopy.throughfall, scratch);
    sealed.step(snow.outflow, demand.potential, panCoefficient, canopy.evaporation);
    findSoilDemand();
    double[] inflow = snow.outflow;
    for (SoilHorizon horizon : soil) {
      horizon.step(inflow, soilDemand, scratch);
      inflow = horizon.drainage;
    }
    subsurface.step(inflow, unsealedShare, karstAccount, scratch);
    runoff(runoff);
    evapotranspiration(sealedShare, scratch);
    book(precipitation, scratch, runoff);
  }

  private void startDay(int step) {
    LocalDateTime now = clock.at(step);
    int secondsLeft = Clock.SECONDS_PER_DAY - now.toLocalTime().toSecondOfDay();
    dayStart = step;
    dayEnd = step + (secondsLeft - 1) / clock.stepSeconds() + 1;
    nextDayScene = options.scenes().ofYear(clock.at(dayEnd).getYear());
    panCoefficient = options.panCoefficients()[now.getMonthValue() - 1];
    int todaysScene = options.scenes().ofYear(now.getYear());
    if (todaysScene != scene) {
      // The stores keep their depths while the areas that these refer to change.
      ledger.book(landCoverAccount, () -> select(todaysScene));
    }
    int todaysSlice = options.leaves().slice(clock.start().toLocalDate(), now.toLocalDate());
    if (todaysSlice != leafSlice) {
      leafSlice = todaysSlice;
      canopy.select(fields, leafSlice);
    }
    demand.startDay(fields, scene, leafSlice, now.getDayOfYear());
  }

  /** Takes up the parameters of a scene. */
  void select(int newScene) {
    scene = newScene;
    comingScene = newScene;
    sealedShare = fields.get(CellField.SEALED_SHARE, scene);
    fields.derive(CellField.SEALED_SHARE, scene, unsealedShare, share -> 1 - share);
    snow.select(fields, scene, clock.stepDays());
    sealed.select(fields, scene);
    for (SoilHorizon horizon : soil) {
      horizon.select(fields, scene);
    }
    subsurface.select(fields, scene, clock.stepDays());
  }

  /** Takes up a scene, and has the next step look at the calendar again. */
  void restoreScene(int newScene) {
    select(newScene);
    leafSlice = -1;
    dayEnd = dayStart;
  }

  private void findSoilDemand() {
    double[] potential = demand.potential;
    double[] met = canopy.evaporation;
    for (int i = 0; i < soilDemand.length; i++) {
      soilDemand[i] = positive(potential[i] - met[i]);
    }
  }

  /** Fills an array with the last step's runoff from the whole cell. */
  void runoff(double[] into) {
    double[] base = subsurface.baseflow;
    double[] slow = subsurface.slowInterflow;
    double[] fast = subsurface.fastInterflow;
    double[] direct = sealed.runoff;
    for (int i = 0; i < base.length; i++) {
      into[i] = (base[i] + slow[i] + fast[i]) * (1 - sealedShare[i]) + direct[i] * sealedShare[i];
    }
  }

  /** Fills an array with the last step's evapotranspiration from a cell of that sealed share. */
  void evapotranspiration(double[] share, double[] into) {
    Lanes.copy(soil[0].uptake, into);
    for (int horizon = 1; horizon < soil.length; horizon++) {
      Lanes.add(soil[horizon].uptake, into);
    }
    addSurfaceEvaporation(share, into);
  }

  private void addSurfaceEvaporation(double[] share, double[] uptake) {
    double[] fromCanopy = canopy.evaporation;
    double[] fromSealed = sealed.evaporation;
    for (int i = 0; i < share.length; i++) {
      uptake[i] = uptake[i] * (1 - share[i]) + fromCanopy[i] + fromSealed[i] * share[i];
    }
  }

  private void book(double[] precipitation, double[] evapotranspiration, double[] runoff) {
    for (int i = 0; i < runoffAccount.length; i++) {
      precipitationAccount[i] += precipitation[i];
      evaporationAccount[i] += evapotranspiration[i];
      runoffAccount[i] += runoff[i];
    }
  }

  /** Fills an array with the water in the whole cell. */
  void storage(double[] into) {
    for (int i = 0; i < scratch.length; i++) {
      double below = subsurface.unsaturated[i] + subsurface.groundwater[i];
      for (SoilHorizon horizon : soil) {
        below += horizon.water[i];
      }
      into[i] =
          canopy.water[i]
              + snow.water[i]
              + sealedShare[i] * sealed.water[i]
              + unsealedShare[i] * below;
    }
  }

  int lanes() {
    return scratch.length;
  }

  /** Returns an array that is free between steps. */
  double[] scratch() {
    return scratch;
  }

  int scene() {
    return scene;
  }

  /** Returns a field in the scene of the last step. */
  double[] field(CellField field, int horizon) {
    return fields.get(field, scene, horizon);
  }

  /** Returns a field in the scene of the coming step, which mHM's gridded output uses. */
  double[] comingField(CellField field, int horizon) {
    return fields.get(field, comingScene, horizon);
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public Ledger ledger() {
    return ledger;
  }

  @Override
  public void setParameters(double[][] parameters) {
    fields = new LaneFields(fields.type(), parameters);
    ledger.book(landCoverAccount, () -> restoreScene(scene));
  }
}
