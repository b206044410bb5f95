package org.thalweg.forcing.field;

import java.time.DateTimeException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.forcing.Calendar;
import org.thalweg.model.Clock;

/** The meaning of a time variable's numbers, such as {@code hours since 1990-1-1 06:00}. */
final class TimeUnits {
  private static final Pattern SINCE =
      Pattern.compile(
          "([a-z]+) +(?:since|after|from) +(\\d{1,4})(?:[-/](\\d\\d?)(?:[-/](\\d\\d?))?)?"
              + "(?:(?:[t_]| +)(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
              + " *(?:z|utc|gmt)? *(?:([-+ ])(\\d\\d?)(?::?(\\d\\d))?)?");

  /** CDO's absolute time axis, whose values spell the date. */
  private static final String SPELLED = "day as %y%m%d.%f";

  /** The farthest that a stamp may lie from its origin: some 30,000 years. */
  private static final double FARTHEST_SECONDS = 1e12;

  private final Calendar calendar;
  private final Matcher parts;
  private final double unitSeconds;
  private final int unitMonths;
  private final double origin;

  /** Reads the units, or throws {@link IllegalArgumentException} saying what is wrong. */
  TimeUnits(String text, Calendar calendar) {
    this.calendar = calendar;
    String plain = text.toLowerCase(Locale.ROOT);
    this.parts = plain.equals(SPELLED) ? null : SINCE.matcher(plain);
    if (parts != null && !parts.matches()) {
      throw new IllegalArgumentException("the units '" + text + "' are not a time since a date");
    }
    String unit = parts == null ? "day" : parts.group(1);
    this.unitMonths = unit.startsWith("month") ? 1 : unit.startsWith("year") ? 12 : 0;
    this.unitSeconds = unitMonths > 0 ? 0 : secondsIn(unit);
    try {
      this.origin = parts == null ? 0 : startOfMonth(0) + intoMonth();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "the origin of '" + text + "' is not in the " + calendar + " calendar", e);
    }
  }

  /** Tells whether a variable with these units is meant as a time. */
  static boolean resemble(String text) {
    String plain = text.toLowerCase(Locale.ROOT);
    return plain.contains(" since") || plain.equals(SPELLED) || SINCE.matcher(plain).matches();
  }

  private static double secondsIn(String unit) {
    return switch (unit) {
      case "weeks", "week" -> 7 * Clock.SECONDS_PER_DAY;
      case "days", "day", "d" -> Clock.SECONDS_PER_DAY;
      case "hours", "hour", "hrs", "hr", "h" -> 3600;
      case "minutes", "minute", "mins", "min" -> 60;
      case "seconds", "second", "secs", "sec", "s" -> 1;
      case "milliseconds", "millisecond", "msec", "ms" -> 1e-3;
      case "microseconds", "microsecond", "us" -> 1e-6;
      case "nanoseconds", "nanosecond", "ns" -> 1e-9;
      default -> throw new IllegalArgumentException("'" + unit + "' is not a unit of time");
    };
  }

  private double part(int group, int absent) {
    return parts.group(group) == null ? absent : Double.parseDouble(parts.group(group));
  }

  private double startOfMonth(int monthsLater) {
    int months = (int) (part(2, 0) * 12 + part(3, 1)) - 1 + monthsLater;
    long day = calendar.day(Math.floorDiv(months, 12), Math.floorMod(months, 12) + 1, 1);
    return (double) day * Clock.SECONDS_PER_DAY;
  }

  private double intoMonth() {
    if (part(5, 0) > 24 || part(6, 0) > 59 || part(7, 0) > 60) {
      throw new DateTimeException("there is no such time of day");
    }
    long day = calendar.day((int) part(2, 0), (int) part(3, 1), (int) part(4, 1));
    double clock = part(5, 0) * 3600 + part(6, 0) * 60 + part(7, 0);
    return (double) day * Clock.SECONDS_PER_DAY + clock - startOfMonth(0);
  }

  /** Returns how far the origin's time zone is ahead of UTC, in seconds. */
  int zoneSeconds() {
    if (parts == null || parts.group(8) == null) {
      return 0;
    }
    int seconds = (int) (part(9, 0) * 3600 + part(10, 0) * 60);
    return parts.group(8).equals("-") ? -seconds : seconds;
  }

  /**
   * Returns a value as the calendar's seconds in the origin's time zone, or throws {@link
   * IllegalArgumentException}. Months and years are those of the calendar.
   */
  long seconds(double value) {
    double roughSeconds = parts == null ? 1e4 : Math.max(unitSeconds, unitMonths * 2.6e6);
    if (!(Math.abs(value) * roughSeconds < FARTHEST_SECONDS)) {
      throw new IllegalArgumentException(value + " is not a time");
    }
    if (parts == null) {
      return spelled(value);
    }
    if (unitMonths == 0) {
      // Not to the nearest second: 23:59:59.999 belongs to its own day.
      return (long) Math.floor(origin + value * unitSeconds + 2e-4);
    }
    int whole = (int) Math.floor(value * unitMonths + 1e-4);
    double length = startOfMonth(whole + 1) - startOfMonth(whole);
    double fraction = Math.max(0, value * unitMonths - whole);
    double offset = Math.min(intoMonth(), length - 1);
    return Math.round(startOfMonth(whole) + offset + fraction * length);
  }

  private long spelled(double value) {
    int date = (int) value;
    try {
      long day = calendar.day(date / 10_000, date / 100 % 100, date % 100);
      return Math.round((day + (value - date)) * Clock.SECONDS_PER_DAY);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(date + " is not a date", e);
    }
  }
}
