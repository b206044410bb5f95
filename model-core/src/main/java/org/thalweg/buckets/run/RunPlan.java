package org.thalweg.buckets.run;

import java.util.Optional;
import java.util.Set;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.States;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.weather.BasinRecord;

/**
 * One run, with nothing left to decide. Its parts are never changed.
 *
 * @param start the stores before the spin-up
 * @param afterSpinUp states that replace those that the spin-up leaves
 * @param earlier the run whose runoff fills the channel before the first day, if no spin-up does
 * @param freeParameters the count k in Akaike's criterion
 */
public record RunPlan(
    Design design,
    BasinRecord climate,
    Schedule schedule,
    Stores start,
    Optional<States> afterSpinUp,
    Optional<Catchment.Prelude> earlier,
    int freeParameters) {

  /**
   * What plans must share to run side by side.
   *
   * @param cycles the number of spin-up passes
   * @param spinUpDays how many days, from the start of the record, each of them covers
   * @param first the day of the record on which the run proper starts
   * @param end the day after its last
   */
  public record Schedule(
      Set<Switch> switches, Closure closure, int cycles, int spinUpDays, int first, int end) {}

  /** Returns this plan, stopping on another day. */
  public RunPlan until(int end) {
    Schedule shorter =
        new Schedule(
            schedule.switches,
            schedule.closure,
            schedule.cycles,
            schedule.spinUpDays,
            schedule.first,
            end);
    return new RunPlan(design, climate, shorter, start, afterSpinUp, earlier, freeParameters);
  }

  /**
   * Tells whether a later plan's spin-up would only repeat this plan's run, and go on from there.
   */
  public boolean leadsInto(RunPlan later) {
    return isOnePass()
        && later.isOnePass()
        && climate.equals(later.climate)
        && schedule.end <= later.schedule.first
        && schedule.switches.equals(later.schedule.switches)
        && schedule.closure == later.schedule.closure
        && settings().isSameAs(later.settings())
        && start.isSameAs(later.start);
  }

  /** Tells whether spin-up and run make one unbroken pass from the start of the record. */
  private boolean isOnePass() {
    return schedule.cycles == 1 && schedule.spinUpDays == schedule.first && afterSpinUp.isEmpty();
  }

  public SettingValues settings() {
    return design.settings();
  }
}
