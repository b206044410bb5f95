package org.thalweg.forcing;

import java.time.ZoneOffset;
import java.util.Optional;

/**
 * What a config says about the times in a file, where the file cannot or does not.
 *
 * @param endStamped whether each stamp ends its interval, or else starts it
 * @param zone the time zone in which the run counts its steps
 * @param totals whether the values are running totals, which reach up to their stamps
 */
public record Dating(
    Optional<Boolean> endStamped,
    Optional<Calendar> calendar,
    Optional<ZoneOffset> zone,
    boolean totals) {
  /** Leaves everything to the file. */
  public static final Dating BY_FILE =
      new Dating(Optional.empty(), Optional.empty(), Optional.empty(), false);

  /** Returns the log's line on what a stamp means. */
  public String describe(boolean ending, boolean wholeDays) {
    String meaning =
        wholeDays && !ending
            ? "each date is taken as the start of its record"
            : "each time stamp is taken as the " + (ending ? "end" : "start") + " of its record";
    return meaning + (endStamped.isPresent() ? ", as stated" : "");
  }

  /** Returns a time zone's name, such as UTC-06:00. */
  public static String zoneName(int secondsAhead) {
    return secondsAhead == 0 || Math.abs(secondsAhead) > 18 * 3600
        ? "UTC"
        : "UTC" + ZoneOffset.ofTotalSeconds(secondsAhead);
  }
}
