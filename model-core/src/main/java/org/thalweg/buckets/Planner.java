package org.thalweg.buckets;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.buckets.run.Catchment.Prelude;
import org.thalweg.buckets.run.RunPlan;
import org.thalweg.buckets.run.RunPlan.Schedule;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.model.Notices;

/** Turns a trial into the run that MNiShed's {@code run_and_score} makes of it. */
final class Planner {
  private final Catchment catchment;
  private final BasinRecord climate;
  private final Notices notices;

  Planner(Catchment catchment, Notices notices) {
    this.catchment = catchment;
    this.climate = catchment.climate;
    this.notices = notices;
  }

  /** Returns the plan, or throws {@link IllegalArgumentException} if the trial does not fit. */
  RunPlan plan(Trial trial) {
    Closure closure = trial.closure().orElse(catchment.options.closure());
    Prelude prelude = catchment.prelude(closure);
    Stores stores = prelude.copyOfStores();
    Set<Switch> switches = switches(trial);
    Overrides overrides = new Overrides(catchment, trial, switches, stores, notices);
    Design design = new Design(switches, overrides.settings, catchment.design.initial());
    if (design.freezes() && !climate.forcing.has(Series.TEMPERATURE)) {
      throw new IllegalArgumentException("frozen ground needs temperatures; the forcing has none");
    }
    setStart(stores, trial, overrides.settings);
    boolean windowed = trial.window().start().isPresent();
    int first = trial.window().firstDay(climate);
    int cycles = trial.spinUpCycles().orElseGet(() -> usualCycles(overrides.settings));
    Schedule schedule =
        new Schedule(
            design.switches(),
            closes(design, overrides) ? closure : Closure.NONE,
            cycles,
            windowed ? first : climate.days(),
            first,
            windowed ? trial.window().endDay(climate) : climate.days());
    return new RunPlan(
        design,
        climate,
        schedule,
        stores,
        afterSpinUp(trial, stores),
        cycles == 0 ? Optional.of(prelude) : Optional.empty(),
        overrides.count() + trial.extraParameters());
  }

  /** Returns the plan, and says what a user should know about it. */
  RunPlan planAndReview(Trial trial) {
    Closure configured = catchment.options.closure();
    Closure closure = trial.closure().orElse(configured);
    if (closure != configured) {
      notices.note(
          "The scored run uses enforce_water_balance: "
              + closure.key()
              + " in place of the config's "
              + configured.key()
              + ".");
    }
    RunPlan plan = plan(trial);
    climate.checkClosure(plan.schedule().closure(), notices);
    plan.design().review(notices);
    return plan;
  }

  private Set<Switch> switches(Trial trial) {
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    for (Switch process : Switch.values()) {
      boolean configured = catchment.design.has(process);
      boolean wanted = trial.switches().getOrDefault(process, configured);
      if (wanted
          && !configured
          && (process == Switch.SNOWPACK || process == Switch.DTR_FGI_DECAY)) {
        notices.warn(
            process.key() + " stays off: the config turns it off, or its temperatures are absent.");
      } else if (wanted) {
        switches.add(process);
      }
    }
    return switches;
  }

  /** Water stress sets the closure aside, and lifting it alone does not bring the closure back. */
  private boolean closes(Design design, Overrides overrides) {
    boolean rebuilt = design.has(Switch.ET_RESERVOIR_DRAW) || overrides.rebuildsDemand();
    return !design.has(Switch.ET_WATER_STRESS)
        && (rebuilt || !catchment.design.has(Switch.ET_WATER_STRESS));
  }

  private void setStart(Stores stores, Trial trial, SettingValues settings) {
    if (trial.initialStates().isPresent()) {
      Arrays.fill(stores.snow, 0);
      Arrays.fill(stores.frost, 0);
      stores.overlay(trial.initialStates().get());
    } else if (climate.meanObserved > 0) {
      estimateSteadyDepths(stores.depth, settings);
    }
    Arrays.fill(stores.deficit, 0);
  }

  /** MNiShed's estimate, which takes all reservoirs for linear and all zones for one cascade. */
  private void estimateSteadyDepths(double[] depths, SettingValues settings) {
    double inflow =
        (climate.meanObserved - settings.get(Setting.BASEFLOW_Q))
            * (1 - settings.get(Setting.DIRECT_RUNOFF_FRACTION));
    for (int index = 0; index < depths.length; index++) {
      double steady = inflow / StrictMath.expm1(1 / settings.get(Setting.RECESSION_COEFF, index));
      depths[index] = Math.min(steady, settings.get(Setting.HMAX, index));
      inflow *= 1 - settings.get(Setting.F_TO_DISCHARGE, index);
      inflow *= 1 - settings.get(Setting.F_TILE, index);
    }
  }

  private int usualCycles(SettingValues settings) {
    double slowest = 0;
    for (int index = 0; index < settings.reservoirs(); index++) {
      slowest = Math.max(slowest, settings.get(Setting.RECESSION_COEFF, index));
    }
    double cycles = climate.days() == 0 ? 0 : Math.ceil(slowest / climate.days());
    if (cycles > Catchment.MAX_CYCLES) {
      throw new IllegalArgumentException(
          "a recession coefficient of "
              + slowest
              + " calls for more than the limit of "
              + Catchment.MAX_CYCLES
              + " spin-up passes; give spin_up_cycles");
    }
    return (int) cycles;
  }

  private Optional<States> afterSpinUp(Trial trial, Stores stores) {
    if (trial.postSpinUpStates().isEmpty()) {
      return Optional.empty();
    }
    if (trial.window().start().isEmpty()) {
      notices.warn("post_spinup_states has no effect without a start date.");
      return Optional.empty();
    }
    // Tried on a copy, so that states that do not fit are refused before the run.
    new Stores(stores).overlay(trial.postSpinUpStates().get());
    return trial.postSpinUpStates();
  }
}
