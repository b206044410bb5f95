package org.thalweg.buckets.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.process.Basin;
import org.thalweg.buckets.process.BasinAccounts;
import org.thalweg.buckets.process.BasinLanes;
import org.thalweg.buckets.process.BasinVariables;
import org.thalweg.buckets.process.NashCascade;
import org.thalweg.buckets.process.Stores;
import org.thalweg.model.Balance;
import org.thalweg.model.Balance.Kind;
import org.thalweg.model.Clock;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;

/** One basin, day by day. */
final class BucketModel implements Model {
  /** MNiShed's BMI always names this many reservoirs, with NaN for those that do not exist. */
  private static final int NAMED_RESERVOIRS = 10;

  private final BucketSetup setup;
  private final BasinLanes lanes;
  private final Basin basin;
  private final NashCascade channel;
  private final NextDay feed;
  private final BasinAccounts accounts;
  private final BasinAccounts.Total outflow;
  private final BasinAccounts.Total regionalInflow;
  private final List<Variable> variables;

  /** The discharge of the last day [mm d-1]; NaN if it was skipped, or there was none. */
  private final double[] discharge = {Double.NaN};

  /** 1 once a day has passed. */
  private final double[] started = {0};

  private final Map<Variable, double[]> setBeforeStart = new LinkedHashMap<>();
  private double[] parameters;
  private RunPlan plan;
  private int step;

  BucketModel(BucketSetup setup, double[] parameters, Notices notices) {
    this.setup = setup;
    this.parameters = parameters.clone();
    plan = setup.plan(this.parameters);
    lanes = new BasinLanes(1, plan.design());
    basin = lanes.basins[0];
    channel = new NashCascade(plan.settings());
    feed =
        new NextDay(setup.catchment, plan.climate(), () -> plan.schedule().first() + step, notices);
    accounts = new BasinAccounts(lanes, channel::storage);
    outflow = accounts.open("discharge", Kind.OUTFLOW);
    regionalInflow = setup.isScored() ? accounts.open("regional_baseflow", Kind.GAIN) : null;
    startFrom(spunUp(plan));
    variables = declare();
  }

  private Members spunUp(RunPlan next) {
    Members ensemble = new Members(List.of(next));
    ensemble.spinUp(Members.Witness.NONE);
    if (!ensemble.isSound(0)) {
      throw new IllegalArgumentException(Members.OVERFLOW);
    }
    return ensemble;
  }

  private void startFrom(Members ensemble) {
    load();
    Stores.of(ensemble.basins[0]).copyTo(basin);
    double[] stages = ensemble.channels[0].outflow;
    System.arraycopy(stages, 0, channel.outflow, 0, stages.length);
    accounts.restart();
    setBeforeStart.forEach(this::setStore);
  }

  private void load() {
    lanes.load(List.of(plan.design()));
    channel.load(plan.settings());
  }

  private List<Variable> declare() {
    BasinVariables declared = new BasinVariables(lanes);
    List<Variable> all = new ArrayList<>(feed.inputs());
    all.add(declared.runoff(unused -> discharge[0]));
    all.add(
        declared.output(
            "channel_exit_water_x-section__volume_flow_rate",
            "m3 s-1",
            "discharge at the outlet",
            unused -> volumeFlow()));
    all.add(
        declared.output(
            "land_surface_water__baseflow_volume_flux",
            BasinVariables.RATE,
            "the constant baseflow_Q, which only scored runs add to the discharge",
            unused -> started[0] == 0 ? Double.NaN : reportedBaseflow()));
    declared.levels().forEach(level -> all.add(onlyIf(() -> started[0] != 0, level)));
    declared.fluxes().forEach(flux -> all.add(onlyIf(() -> !Double.isNaN(discharge[0]), flux)));
    all.addAll(declared.stores());
    for (int index = basin.reservoirs.length; index < NAMED_RESERVOIRS; index++) {
      String name = BasinVariables.reservoirName(index);
      all.add(declared.output(name, "mm", "no such reservoir: NaN", unused -> Double.NaN));
    }
    all.addAll(declared.hidden());
    all.addAll(feed.hidden());
    all.add(Variable.hidden("discharge", discharge));
    all.add(Variable.hidden("started", started));
    all.add(
        Variable.hidden("channel", channel.outflow)
            .redeclare()
            .water(true)
            .backedBy(channel.outflow));
    all.addAll(accounts.roundingErrors());
    all.addAll(accounts.ledger.variables());
    return List.copyOf(all);
  }

  private static Variable onlyIf(BooleanSupplier known, Variable output) {
    return output
        .redeclare()
        .computedBy(into -> into[0] = known.getAsBoolean() ? output.values()[0] : Double.NaN);
  }

  private double volumeFlow() {
    return discharge[0] * setup.catchment.climate.areaKm2 * 1000 / Clock.SECONDS_PER_DAY;
  }

  private double reportedBaseflow() {
    Design design = setup.isScored() ? plan.design() : setup.catchment.design;
    return design.settings().get(Setting.BASEFLOW_Q);
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public void advance(int steps, Results into) {
    setup.clock().checkAdvance(step, steps);
    for (int done = 0; done < steps; done++) {
      takeStep();
      int row = step - setup.warmUpDays;
      if (into.kept() && row >= 0) {
        into.series(BucketSetup.DISCHARGE)[row] = discharge[0];
        into.series(BucketSetup.SNOW)[row] = basin.snow();
        into.series(BucketSetup.STORAGE)[row] = basin.storage();
        into.series(BucketSetup.VOLUME_FLOW)[row] = volumeFlow();
        into.series(BucketSetup.PRECIPITATION)[row] = feed.precipitation();
      }
      feed.moveOn();
      step++;
    }
  }

  private void takeStep() {
    feed.fill(plan.schedule().closure(), basin.day);
    boolean ran = lanes.stepUnlessGap();
    if (ran && !Double.isFinite(basin.runoff)) {
      throw new SimulationException(
          "the reservoirs overflow the range of numbers on "
              + setup.clock().at(step).toLocalDate()
              + "; check the depths, recession coefficients and exponents");
    }
    double flow = channel.step(ran ? basin.runoff : 0);
    if (ran) {
      accounts.bookStep();
      double baseflow = plan.settings().get(Setting.BASEFLOW_Q);
      flow += baseflow;
      if (regionalInflow != null) {
        regionalInflow.add(0, baseflow);
      }
    }
    outflow.add(0, flow);
    discharge[0] = ran ? flow : Double.NaN;
    started[0] = 1;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public void set(Variable variable, double[] values) {
    if (!variables.contains(variable)) {
      throw new IllegalArgumentException("'" + variable.name() + "' belongs to another model");
    }
    variable.checkSettable(values);
    if (variable.role() == Role.INPUT) {
      feed.set(variable, values[0]);
    } else if (values[0] != variable.values()[0]) {
      setStore(variable, values);
      if (started[0] == 0) {
        setBeforeStart.put(variable, values.clone());
      }
    }
  }

  private void setStore(Variable store, double[] values) {
    accounts.ledger.bookCoupler(() -> store.restore(values));
  }

  @Override
  public void amend(Runnable change) {
    accounts.ledger.bookCoupler(change);
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public void setParameters(double[] values) {
    RunPlan next = setup.plan(values);
    if (NashCascade.stages(next.settings()) != channel.outflow.length) {
      throw new IllegalArgumentException("routing_N cannot change once a model is made");
    }
    Members ensemble = started[0] == 0 ? spunUp(next) : null;
    plan = next;
    parameters = values.clone();
    feed.use(plan.climate(), ensemble != null);
    if (ensemble != null) {
      startFrom(ensemble);
    } else {
      accounts.ledger.bookCoupler(this::load);
    }
  }

  @Override
  public Balance balance() {
    return accounts.ledger.balance("mm", new double[] {1});
  }

  @Override
  public void seek(int target) {
    setup.clock().checkAdvance(0, target);
    step = target;
    feed.moveOn();
  }

  @Override
  public Map<String, double[]> derived() {
    return feed.derived(plan.schedule().closure());
  }

  @Override
  public Runnable inherit(Map<String, double[]> derived) {
    return feed.inherit(derived, () -> plan.schedule().closure());
  }

  @Override
  public void close() {}
}
