package org.thalweg.bmi.coupling;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.model.Clock;

/**
 * A model's clock in a coupler's steps and units.
 *
 * @param clock the coupler's steps, warm-up included
 * @param hostSteps how many of them make one of the model's
 * @param unitSeconds the length of the unit [s]
 * @param startSeconds how long after time 0 the first step starts [s]
 */
public record CouplerClock(
    Clock clock, int hostSteps, String units, int unitSeconds, long startSeconds) {

  /** How far a time may lie from the end of a step and still mean it [steps]. */
  private static final double ROUNDING = 1e-6;

  /** An open run ends here, in the last year that the dates of Python and of C's hosts can hold. */
  private static final LocalDateTime HORIZON = LocalDateTime.of(9999, 1, 1, 0, 0);

  private static final Pattern UNITS =
      Pattern.compile(
          "([a-z]+)(?: +since +(?:(start)|(\\d{1,4})-(\\d\\d?)-(\\d\\d?)"
              + "(?:[T ](\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:\\.0*)?)?)? ?(?:Z|UTC|\\+00:?00)?))?");
  private static final int START_GROUP = 2;
  private static final int YEAR_GROUP = 3;

  /** Reads units such as {@code h} or {@code days since 2001-01-01}, or throws. */
  static CouplerClock of(Clock own, int hostSteps, String units) {
    Matcher parts = UNITS.matcher(units);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + units + "' are no units of time");
    }
    int steps = own.isOpen() ? Clock.OPEN : own.steps() * hostSteps;
    Clock clock = new Clock(own.start(), own.stepSeconds() / hostSteps, steps);
    int unit = seconds(parts.group(1));
    if (parts.group(START_GROUP) != null) {
      DateTimeFormatter format = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
      String dated = parts.group(1) + " since " + format.format(own.start());
      return new CouplerClock(clock, hostSteps, dated, unit, 0);
    }
    LocalDateTime epoch = parts.group(YEAR_GROUP) == null ? own.start() : epoch(parts);
    long offset = Duration.between(epoch, own.start()).toSeconds();
    return new CouplerClock(clock, hostSteps, units, unit, offset);
  }

  private static int seconds(String unit) {
    return switch (unit) {
      case "s", "sec", "second", "seconds" -> 1;
      case "min", "minute", "minutes" -> 60;
      case "h", "hr", "hour", "hours" -> 3600;
      case "d", "day", "days" -> Clock.SECONDS_PER_DAY;
      default -> throw new IllegalArgumentException("'" + unit + "' is no usable unit of time");
    };
  }

  private static LocalDateTime epoch(Matcher parts) {
    int[] n = new int[parts.groupCount() - YEAR_GROUP + 1];
    for (int i = 0; i < n.length; i++) {
      String digits = parts.group(YEAR_GROUP + i);
      n[i] = digits == null ? 0 : Integer.parseInt(digits);
    }
    try {
      return LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5]);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("the calendar does not have this epoch", e);
    }
  }

  /** Returns the time after that many steps. */
  public double at(int steps) {
    return (startSeconds + (double) steps * clock.stepSeconds()) / unitSeconds;
  }

  /** Returns the length of a step. */
  public double step() {
    return (double) clock.stepSeconds() / unitSeconds;
  }

  /** Returns the end, which is far off if a coupler decides when to stop. */
  public double end() {
    long toHorizon = Duration.between(clock.start(), HORIZON).toSeconds() / clock.stepSeconds();
    return at(
        clock.isOpen() && toHorizon > 0 ? (int) Math.min(toHorizon, Clock.OPEN) : clock.steps());
  }

  /** Returns the instant at which the first step starts, in ISO 8601. */
  public String startDate() {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(clock.start());
  }

  /** Returns how many more steps lead to a time, or throws {@link IllegalArgumentException}. */
  int stepsTo(double time, int done) {
    double exact = (time * unitSeconds - startSeconds) / clock.stepSeconds();
    double whole = Math.rint(exact);
    if (whole > clock.steps()) {
      throw unreachable(time, "the run ends at " + end() + " " + units);
    }
    if (whole < done) {
      throw unreachable(time, "it is at " + at(done) + " " + units + " and cannot go back");
    }
    // Far from its epoch, a time is itself no finer than its last bits.
    if (!(Math.abs(exact - whole) <= Math.max(ROUNDING, 4 * Math.ulp(time) / step()))) {
      throw unreachable(time, "it takes whole steps of " + step() + " " + units.split(" ", -1)[0]);
    }
    return (int) whole - done;
  }

  private IllegalArgumentException unreachable(double time, String reason) {
    return new IllegalArgumentException(
        "the model cannot reach time " + time + " " + units + ": " + reason);
  }
}
