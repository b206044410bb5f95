package org.thalweg.io.csv;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import org.thalweg.model.Clock;

/**
 * A row's date as it is written. It may be of a climate model's calendar, as 30 February is.
 *
 * @param seconds the time of day [s], up to 24:00
 * @param zoneSeconds how far its time zone is ahead of UTC, or 0 if it names none
 */
public record Stamp(int year, int month, int day, int seconds, int zoneSeconds) {
  /** Tells whether the standard calendar has this day. */
  public boolean isStandard() {
    return day <= Month.of(month).length(Year.isLeap(year));
  }

  LocalDateTime standard() {
    return LocalDateTime.of(year, month, day, 0, 0).plusSeconds(seconds);
  }

  boolean isDayAfter(Stamp other) {
    return other != null
        && isStandard()
        && other.isStandard()
        && standard().minusDays(1).equals(other.standard());
  }

  String date() {
    return String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day);
  }

  @Override
  public String toString() {
    if (seconds == Clock.SECONDS_PER_DAY) {
      return date() + "T24:00";
    }
    return seconds == 0 ? date() : date() + "T" + LocalTime.ofSecondOfDay(seconds);
  }
}
