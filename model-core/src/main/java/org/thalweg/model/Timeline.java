package org.thalweg.model;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.thalweg.Internal;

/** The dates of a table's rows. A row is dated by the start of its interval. */
public final class Timeline {
  private final int size;
  private final IntFunction<LocalDateTime> dates;
  private final IntToLongFunction seconds;
  private final boolean wholeDays;

  private Timeline(
      int size, IntFunction<LocalDateTime> dates, IntToLongFunction seconds, boolean wholeDays) {
    this.seconds = seconds;
    this.size = size;
    this.dates = dates;
    this.wholeDays = wholeDays;
  }

  /** Returns one row for each step of a clock, or no rows if its end is open. */
  public static Timeline of(Clock clock) {
    boolean wholeDays =
        clock.stepSeconds() % Clock.SECONDS_PER_DAY == 0 && isMidnight(clock.start());
    long first = clock.start().toEpochSecond(ZoneOffset.UTC);
    return new Timeline(
        clock.isOpen() ? 0 : clock.steps(),
        clock::at,
        row -> first + (long) row * clock.stepSeconds(),
        wholeDays);
  }

  /** Returns rows with these dates, which need not be evenly spaced. */
  public static Timeline of(List<LocalDateTime> dates) {
    List<LocalDateTime> copy = List.copyOf(dates);
    return new Timeline(
        copy.size(),
        copy::get,
        row -> copy.get(row).toEpochSecond(ZoneOffset.UTC),
        copy.stream().allMatch(Timeline::isMidnight));
  }

  private static boolean isMidnight(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  public int size() {
    return size;
  }

  public LocalDateTime at(int row) {
    return dates.apply(row);
  }

  /** Returns a row's date in seconds since 1970. */
  @Internal
  public long seconds(int row) {
    return seconds.applyAsLong(row);
  }

  /** Returns a row's date in ISO 8601, with the time of day unless all rows start at midnight. */
  public String label(int row) {
    return wholeDays
        ? at(row).toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at(row));
  }
}
