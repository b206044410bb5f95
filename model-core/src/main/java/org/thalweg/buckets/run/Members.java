package org.thalweg.buckets.run;

import java.util.List;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.process.Basin;
import org.thalweg.buckets.process.BasinLanes;
import org.thalweg.buckets.process.NashCascade;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.run.RunPlan.Schedule;
import org.thalweg.buckets.weather.BasinRecord;

/** Takes plans that share a schedule through the record, one on each lane. */
public final class Members {
  /** The number of lanes beyond which little more speed is gained. */
  public static final int LANES = 16;

  public static final String OVERFLOW =
      "with these parameters the stores overflow the range of numbers";

  public final Basin[] basins;
  final NashCascade[] channels;

  private final BasinLanes lanes;
  private List<RunPlan> plans;
  private final BasinRecord[] climates;
  private Schedule schedule;
  private final double[][] factors;

  /** Hears of each day whose runoff enters the channel, once the basins have been through it. */
  public interface Witness {
    Witness NONE = (day, gap) -> {};

    void saw(int day, boolean gap);
  }

  public Members(List<RunPlan> plans) {
    this.climates = plans.stream().map(RunPlan::climate).toArray(BasinRecord[]::new);
    this.plans = plans;
    schedule = plans.get(0).schedule();
    factors =
        plans.stream()
            .map(plan -> plan.climate().multipliers(schedule.closure()))
            .toArray(double[][]::new);
    lanes = new BasinLanes(plans.size(), plans.get(0).design());
    lanes.load(plans.stream().map(RunPlan::design).toList());
    basins = lanes.basins;
    channels = new NashCascade[basins.length];
    for (int lane = 0; lane < basins.length; lane++) {
      channels[lane] = new NashCascade(plans.get(lane).settings());
      plans.get(lane).start().copyTo(basins[lane]);
    }
  }

  /** Brings every lane to the morning of the schedule's first day. */
  public void spinUp(Witness witness) {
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

  /**
   * Stands for the spin-up of the plan that a single lane's finished run {@linkplain
   * RunPlan#leadsInto leads into}.
   */
  public void goOnTo(RunPlan later) {
    route(/* first= */ schedule.end(), /* end= */ later.schedule().first(), null, Witness.NONE);
    plans = List.of(later);
    schedule = later.schedule();
  }

  private void finishSpinUp(int lane, RunPlan plan) {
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
  public void run(double[][] discharge, Witness witness) {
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
  public boolean isSound(int lane) {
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
    for (int lane = 0; lane < basins.length; lane++) {
      climates[lane].fill(day, factors[lane], basins[lane].day);
    }
    return lanes.stepUnlessGap();
  }
}
