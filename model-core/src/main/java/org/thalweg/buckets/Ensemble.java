package org.thalweg.buckets;

import java.util.List;
import org.thalweg.buckets.Plan.Schedule;

/** Takes plans that share a schedule through the record, one on each lane. */
final class Ensemble {
  /** The number of lanes beyond which little more speed is gained. */
  static final int LANES = 16;

  static final String OVERFLOW = "with these parameters the stores overflow the range of numbers";

  final Basin[] basins;
  final NashCascade[] channels;

  private final Lanes lanes;
  private final List<Plan> plans;
  private final Climate climate;
  private final Schedule schedule;
  private final double[] factors;

  /** Hears of each day whose runoff enters the channel, once the basins have been through it. */
  interface Witness {
    Witness NONE = (day, gap) -> {};

    void saw(int day, boolean gap);
  }

  Ensemble(Climate climate, List<Plan> plans) {
    this.climate = climate;
    this.plans = plans;
    schedule = plans.get(0).schedule();
    factors = climate.multipliers(schedule.closure());
    lanes = new Lanes(plans.size(), plans.get(0).design());
    lanes.load(plans.stream().map(Plan::design).toList());
    basins = lanes.basins;
    channels = new NashCascade[basins.length];
    for (int lane = 0; lane < basins.length; lane++) {
      channels[lane] = new NashCascade(plans.get(lane).settings());
      plans.get(lane).start().copyTo(basins[lane]);
    }
  }

  /** Brings every lane to the morning of the schedule's first day. */
  void spinUp(Witness witness) {
    // The channel is empty on the first day of the record, and is fed by the last pass since then.
    boolean lastPassRouted = schedule.cycles() > 0 && schedule.first() > 0;
    for (int cycle = lastPassRouted ? 1 : 0; cycle < schedule.cycles(); cycle++) {
      pass(schedule.spinUpDays());
    }
    if (lastPassRouted) {
      route(0, schedule.first(), null, witness);
    }
    for (int lane = 0; lane < basins.length; lane++) {
      finishSpinUp(lane, plans.get(lane));
    }
  }

  private void finishSpinUp(int lane, Plan plan) {
    if (plan.earlier().isPresent()) {
      for (int day = 0; day < schedule.first(); day++) {
        channels[lane].step(plan.earlier().get().runoff()[day]);
      }
    }
    if (plan.afterSpinUp().isPresent()) {
      Stores stores = Stores.of(basins[lane]);
      stores.overlay(plan.afterSpinUp().get());
      stores.copyTo(basins[lane]);
    }
  }

  /**
   * Makes the run proper.
   *
   * @param discharge takes {@code [lane][day - first]} [mm d-1]; NaN where the forcing has a gap
   */
  void run(double[][] discharge, Witness witness) {
    route(schedule.first(), schedule.end(), discharge, witness);
    int days = schedule.end() - schedule.first();
    for (int lane = 0; lane < basins.length; lane++) {
      double baseflow = plans.get(lane).settings().get(Setting.BASEFLOW_Q);
      double[] series = discharge[lane];
      for (int i = 0; i < days; i++) {
        series[i] += baseflow;
      }
    }
  }

  /** Tells whether a lane's numbers have stayed finite. */
  boolean isSound(int lane) {
    return Double.isFinite(basins[lane].storage() + basins[lane].runoff + channels[lane].storage());
  }

  private void pass(int days) {
    for (int day = 0; day < days; day++) {
      step(day);
    }
  }

  private void route(int first, int end, double[][] discharge, Witness witness) {
    for (int day = first; day < end; day++) {
      boolean gap = !step(day);
      for (int lane = 0; lane < basins.length; lane++) {
        double flow = channels[lane].step(gap ? 0 : basins[lane].runoff);
        if (discharge != null) {
          discharge[lane][day - first] = gap ? Double.NaN : flow;
        }
      }
      witness.saw(day, gap);
    }
  }

  private boolean step(int day) {
    for (Basin basin : basins) {
      climate.fill(day, factors, basin.day);
    }
    return lanes.stepUnlessGap();
  }
}
