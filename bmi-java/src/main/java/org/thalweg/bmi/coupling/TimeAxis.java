package org.thalweg.bmi.coupling;

import org.thalweg.model.Clock;

/**
 * A model's clock in a coupler's units. Time 0 is the start of the first step, warm-up included.
 *
 * @param unitSeconds the length of the unit [s]
 */
public record TimeAxis(Clock clock, String units, int unitSeconds) {

  /** How far a time may lie from the end of a step and still mean it [steps]. */
  private static final double ROUNDING = 1e-6;

  /** Returns the time after that many steps. */
  public double at(int steps) {
    return (double) steps * clock.stepSeconds() / unitSeconds;
  }

  /** Returns the end, which is the largest double if a coupler decides when to stop. */
  public double end() {
    return clock.isOpen() ? Double.MAX_VALUE : at(clock.steps());
  }

  /** Returns how many more steps lead to a time, or throws {@link IllegalArgumentException}. */
  int stepsTo(double time, int done) {
    double exact = time * unitSeconds / clock.stepSeconds();
    double whole = Math.rint(exact);
    if (whole > clock.steps()) {
      throw unreachable(time, "the run ends at " + at(clock.steps()) + " " + units);
    }
    if (whole < done) {
      throw unreachable(time, "it is at " + at(done) + " " + units + " and cannot go back");
    }
    if (!(Math.abs(exact - whole) <= ROUNDING)) {
      throw unreachable(time, "it takes whole steps of " + at(1) + " " + units);
    }
    return (int) whole - done;
  }

  private IllegalArgumentException unreachable(double time, String reason) {
    return new IllegalArgumentException(
        "the model cannot reach time " + time + " " + units + ": " + reason);
  }
}
