package org.thalweg.forcing;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import org.thalweg.model.Clock;

/**
 * The calendars of CF 1.11, section 4.4.1. Each counts its own days from its own 1 January 1970. A
 * run's date is matched by name; if the calendar lacks it, the month's last day stands in.
 */
public enum Calendar {
  /** Julian until 4 October 1582 and Gregorian from the next day, the 15th. */
  STANDARD("standard"),
  PROLEPTIC("proleptic_gregorian"),
  JULIAN("julian"),
  NO_LEAP("noleap"),
  ALL_LEAP("all_leap"),
  THIRTY_DAY_MONTHS("360_day");

  /** The log's line on a day that {@link #endsShortLeapYear}. */
  public static final String SHORT_LEAP_YEARS =
      "its leap years lack 31 December, as Daymet's do, so that day repeats the 30th";

  private static final int EPOCH_YEAR = 1970;
  private static final long FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15).toEpochDay();

  /** How many days the Julian calendar was behind in 1970. */
  private static final int JULIAN_LAG = 13;

  private final String label;

  Calendar(String label) {
    this.label = label;
  }

  /** Returns the calendar of that name, or throws {@link IllegalArgumentException}. */
  public static Calendar named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)
        .replace("_", "")
        .replace("-", "")
        .replace(" ", "")) {
      case "standard", "gregorian" -> STANDARD;
      case "prolepticgregorian", "proleptic", "iso8601", "utc" -> PROLEPTIC;
      case "julian" -> JULIAN;
      case "noleap", "365day", "365days", "365" -> NO_LEAP;
      case "allleap", "366day", "366days", "366" -> ALL_LEAP;
      case "360day", "360days", "360" -> THIRTY_DAY_MONTHS;
      default -> throw new IllegalArgumentException("the calendar '" + name + "' is unknown");
    };
  }

  /** Tells whether a day is the one that files of 365 standard days a year leave out. */
  public static boolean endsShortLeapYear(LocalDateTime day) {
    return day.getDayOfYear() == 366;
  }

  public int monthLength(int year, int month) {
    return this == THIRTY_DAY_MONTHS ? 30 : Month.of(month).length(isLeap(year));
  }

  private boolean isLeap(int year) {
    return switch (this) {
      case STANDARD -> year < 1582 ? JULIAN.isLeap(year) : Year.isLeap(year);
      case PROLEPTIC -> Year.isLeap(year);
      case JULIAN -> year % 4 == 0;
      case ALL_LEAP -> true;
      case NO_LEAP, THIRTY_DAY_MONTHS -> false;
    };
  }

  /** Returns the number of a date that this calendar has, or throws {@link DateTimeException}. */
  public long day(int year, int month, int day) {
    int dayOfYear = Month.of(month).firstDayOfYear(isLeap(year)) + day - 2;
    if (day < 1 || day > monthLength(year, month)) {
      throw new DateTimeException("the month has no day " + day);
    }
    long years = year - (long) EPOCH_YEAR;
    return switch (this) {
      case STANDARD ->
          year * 10_000L + month * 100L + day < 15_821_015
              ? JULIAN.day(year, month, day) + JULIAN_LAG
              : PROLEPTIC.day(year, month, day);
      case PROLEPTIC -> LocalDate.of(year, month, day).toEpochDay();
      case JULIAN -> 365 * years + Math.floorDiv(years + 1, 4) + dayOfYear;
      case NO_LEAP -> 365 * years + dayOfYear;
      case ALL_LEAP -> 366 * years + dayOfYear;
      case THIRTY_DAY_MONTHS -> 360 * years + 30L * (month - 1) + day - 1;
    };
  }

  /** Returns the instant, in this calendar's seconds, that stands for one of the run's. */
  public long seconds(LocalDateTime time) {
    int year = time.getYear();
    int month = time.getMonthValue();
    long day = day(year, month, Math.min(time.getDayOfMonth(), monthLength(year, month)));
    return day * Clock.SECONDS_PER_DAY + time.toLocalTime().toSecondOfDay();
  }

  /** Returns the run's instant that stands for one of this calendar's. */
  public LocalDateTime instant(long seconds) {
    long day = Math.floorDiv(seconds, Clock.SECONDS_PER_DAY);
    return date(day).atStartOfDay().plusSeconds(Math.floorMod(seconds, Clock.SECONDS_PER_DAY));
  }

  private LocalDate date(long day) {
    if (this == PROLEPTIC || (this == STANDARD && day >= FIRST_GREGORIAN_DAY)) {
      return LocalDate.ofEpochDay(day);
    }
    int year = EPOCH_YEAR + (int) Math.max(Math.floorDiv(day, 360), Math.floorDiv(day, 366));
    while (day(year, 1, 1) > day) {
      year--;
    }
    int month = 12;
    while (day(year, month, 1) > day) {
      month--;
    }
    int dayOfMonth = (int) (day - day(year, month, 1)) + 1;
    return LocalDate.of(year, month, Math.min(dayOfMonth, PROLEPTIC.monthLength(year, month)));
  }

  /** Says how the run's days are filled from this calendar; empty if there is nothing to say. */
  public String mapping() {
    return switch (this) {
      case STANDARD, PROLEPTIC -> "";
      case JULIAN -> "dates are matched by name";
      case NO_LEAP -> "29 February repeats the 28th";
      case ALL_LEAP -> "29 February is left out in common years";
      case THIRTY_DAY_MONTHS ->
          "each 31st repeats the 30th, and the days that February does not have are left out";
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
