package org.thalweg.buckets.run;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.buckets.run.RunPlan.Schedule;
import org.thalweg.model.Results;
import org.thalweg.model.Simulator;

/** Runs members side by side, as long as their schedules are the same. */
final class BucketSimulator implements Simulator {
  private final BucketSetup setup;
  private final Results results;
  private int steps;
  private final double[][] discharge = new double[Members.LANES][];

  BucketSimulator(BucketSetup setup) {
    this.setup = setup;
    this.steps = setup.clock().steps();
    this.results = new Results(setup.results());
  }

  @Override
  public int lanes() {
    return Members.LANES;
  }

  @Override
  public void stopAfter(int rows) {
    steps = Simulator.stepsFor(setup, rows);
  }

  @Override
  public void run(double[][] parameters, Listener listener) {
    List<RunPlan> waiting = new ArrayList<>();
    for (int member = 0; member < parameters.length; member++) {
      RunPlan plan;
      try {
        plan = setup.plan(parameters[member]);
        plan = plan.until(plan.schedule().first() + steps);
      } catch (IllegalArgumentException e) {
        flush(waiting, member, listener);
        listener.failed(member, e.getMessage());
        continue;
      }
      if (!joins(waiting, plan.schedule())) {
        flush(waiting, member, listener);
      }
      waiting.add(plan);
    }
    flush(waiting, parameters.length, listener);
  }

  private static boolean joins(List<RunPlan> waiting, Schedule schedule) {
    return waiting.isEmpty()
        || (waiting.size() < Members.LANES && waiting.get(0).schedule().equals(schedule));
  }

  /** Runs the waiting plans, which are those of the members just before the next. */
  private void flush(List<RunPlan> waiting, int next, Listener listener) {
    if (waiting.isEmpty()) {
      return;
    }
    double[] series = results.series(BucketSetup.DISCHARGE);
    for (int lane = 0; lane < waiting.size(); lane++) {
      if (discharge[lane] == null) {
        discharge[lane] = new double[setup.clock().steps()];
      }
    }
    Members ensemble = new Members(waiting);
    ensemble.spinUp(Members.Witness.NONE);
    ensemble.run(discharge, Members.Witness.NONE);
    for (int lane = 0; lane < waiting.size(); lane++) {
      int member = next - waiting.size() + lane;
      if (ensemble.isSound(lane)) {
        System.arraycopy(
            discharge[lane], setup.warmUpDays, series, 0, Math.max(0, steps - setup.warmUpDays));
        listener.finished(member, results);
      } else {
        listener.failed(member, Members.OVERFLOW);
      }
    }
    waiting.clear();
  }
}
