package org.thalweg.gridded;

import org.thalweg.model.Clock;

/**
 * The unit in which couplers see fluxes: per hour, or per day if a step is that long.
 *
 * @param perStep the rate of a flux that moves 1 mm in a step
 */
public record Rate(String units, double perStep) {

  public static Rate of(Clock clock) {
    return clock.stepSeconds() < Clock.SECONDS_PER_DAY
        ? new Rate("mm h-1", 3600.0 / clock.stepSeconds())
        : new Rate("mm d-1", 1 / clock.stepDays());
  }
}
