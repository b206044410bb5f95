package org.thalweg.conformance;

import static org.thalweg.conformance.Check.advice;
import static org.thalweg.conformance.Check.rule;

import edu.colorado.csdms.bmi.BMI;
import java.util.List;
import java.util.Map;
import org.thalweg.io.units.Units;

/** The clock, and the two ways to advance it. */
final class TimeChecks {
  /** The error that counts as rounding [steps]. */
  private static final double ROUNDING = 1e-6;

  /** The longest run that is taken to its end [steps]. */
  private static final double MOST_STEPS = 100_000;

  private TimeChecks() {}

  static List<Check> all() {
    return List.of(
        rule("the clock stands at its start", TimeChecks::start),
        advice("time has units of time", TimeChecks::units),
        rule("update takes one step", TimeChecks::update),
        rule("update_until takes an absolute time", TimeChecks::absolute),
        rule("update_until equals repeated update", TimeChecks::equivalent),
        rule("update_until allows for rounding", TimeChecks::rounding),
        rule("a time inside a step is reached or refused", trial -> optional(trial, 1.5)),
        advice("an earlier time is reached or refused", trial -> optional(trial, -1)),
        advice("the run stops at its end", TimeChecks::end));
  }

  private static void start(Instances trial) {
    BMI bmi = trial.start().bmi();
    double step = bmi.getTimeStep();
    Expect.that(step > 0 && Double.isFinite(step), "the time step is " + step);
    Expect.that(bmi.getStartTime() <= bmi.getEndTime(), "the end is before the start");
    expectTime(bmi, "after initialize", bmi.getStartTime());
  }

  private static void units(Instances trial) {
    String units = trial.start().bmi().getTimeUnits();
    Expect.that(
        Expect.succeeds(() -> Units.parse(units.split(" since ", -1)[0]).to(Units.parse("s"))),
        "time has the units '" + units + "'");
  }

  private static void update(Instances trial) {
    Probe model = trial.start();
    for (int step = 0; step < 3; step++) {
      double next = model.timeAfter(1);
      model.step();
      expectTime(model.bmi(), "after update", next);
    }
  }

  private static void absolute(Instances trial) {
    Probe model = trial.underWay();
    double target = model.timeAfter(3);
    for (int call = 0; call < 2; call++) {
      model.bmi().updateUntil(target);
      expectTime(model.bmi(), "after update_until", target);
    }
  }

  private static void equivalent(Instances trial) {
    trial.requireRepeatable();
    Probe stepped = trial.underWay();
    stepped.timeAfter(5);
    for (int step = 0; step < 5; step++) {
      stepped.bmi().update();
    }
    Map<String, double[]> expected = stepped.snapshot();
    double target = stepped.bmi().getCurrentTime();
    stepped.bmi().finalize();
    Probe leaping = trial.underWay();
    leaping.bmi().updateUntil(target);
    expectTime(leaping.bmi(), "after update_until", target);
    // A model that takes fractional steps may add an empty one, so allow it some rounding.
    for (String name : leaping.outputs()) {
      double[] actual = leaping.get(name);
      double[] wanted = expected.get("'" + name + "'");
      for (int i = 0; i < actual.length; i++) {
        if (Math.abs(actual[i] - wanted[i]) <= 1e-9 * Math.abs(wanted[i])) {
          actual[i] = wanted[i];
        }
      }
      Expect.same("after update_until, '" + name + "'", actual, wanted);
    }
  }

  private static void rounding(Instances trial) {
    Probe model = trial.underWay();
    model.timeAfter(5);
    for (double target :
        new double[] {Math.nextDown(model.timeAfter(2)), Math.nextUp(model.timeAfter(4))}) {
      model.bmi().updateUntil(target);
      expectTime(model.bmi(), "after update_until", target);
    }
  }

  private static void optional(Instances trial, double steps) {
    Probe model = trial.underWay();
    double target = model.timeAfter(steps);
    Map<String, double[]> before = model.snapshot();
    if (Expect.succeeds(() -> model.bmi().updateUntil(target))) {
      expectTime(model.bmi(), "after update_until", target);
    } else {
      model.expectState("after a failed update_until", before);
    }
  }

  private static void end(Instances trial) {
    Probe model = trial.underWay();
    BMI bmi = model.bmi();
    double steps = (bmi.getEndTime() - bmi.getCurrentTime()) / bmi.getTimeStep();
    Expect.applicable(steps <= MOST_STEPS, "the end is open or far off");
    bmi.updateUntil(bmi.getEndTime());
    Map<String, double[]> last = model.snapshot();
    Expect.refused("update at the end", bmi::update);
    model.expectState("after an update at the end", last);
  }

  private static void expectTime(BMI bmi, String when, double expected) {
    double time = bmi.getCurrentTime();
    Expect.that(
        Math.abs(time - expected) <= ROUNDING * bmi.getTimeStep(),
        when + " the time is " + time + ", not " + expected);
  }
}
