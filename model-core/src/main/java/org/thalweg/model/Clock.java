package org.thalweg.model;

import java.time.LocalDateTime;
import org.thalweg.Internal;

/**
 * A run's steps, in the standard calendar and without time zones.
 *
 * @param start the instant at which step 0 begins
 * @param steps the number of steps, or {@link #OPEN} if a coupler decides when to stop
 */
public record Clock(LocalDateTime start, int stepSeconds, int steps) {
  public static final int OPEN = Integer.MAX_VALUE;
  public static final int SECONDS_PER_DAY = 86_400;

  public Clock {
    if (stepSeconds <= 0 || steps < 0) {
      throw new IllegalArgumentException(steps + " steps of " + stepSeconds + " s make no clock");
    }
  }

  public boolean isOpen() {
    return steps == OPEN;
  }

  /** Returns the instant at which a step begins, which is when the one before it ends. */
  public LocalDateTime at(int step) {
    return start.plusSeconds((long) step * stepSeconds);
  }

  /** Returns this clock, which must have an end, with more steps. */
  @Internal
  public Clock prolonged(int more) {
    return new Clock(start, stepSeconds, Math.addExact(steps, more));
  }

  /** Returns the length of a step in days. */
  public double stepDays() {
    return stepSeconds / (double) SECONDS_PER_DAY;
  }

  /** Throws {@link IllegalArgumentException} unless that many more steps fit. */
  public void checkAdvance(int done, int more) {
    if (more < 0) {
      throw new IllegalArgumentException("a model cannot step backwards");
    }
    if (more > steps - done) {
      throw new IllegalArgumentException(
          "the run ends at "
              + at(steps)
              + ", after "
              + steps
              + " steps; "
              + done
              + " are done, so there is no room for "
              + more
              + " more");
    }
  }
}
