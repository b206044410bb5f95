package org.thalweg.forcing.series;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Words;
import org.thalweg.model.Clock;
import org.thalweg.model.Period;

/**
 * When the records of a series are: in the standard calendar, in rising order, in seconds since
 * 1970. There may be gaps between them.
 *
 * @param labels each record's date as the results show it: its start, or a time within its day
 * @param rows the row or record of the file that holds each
 * @param seconds the usual time from one to the next
 * @param months their length in months, or 0 if they last {@code seconds}
 */
record RecordTimes(long[] starts, long[] ends, long[] labels, int[] rows, int seconds, int months) {
  private static final int DAY = Clock.SECONDS_PER_DAY;
  private static final int HOUR = 3600;

  /**
   * Dates the records of a file.
   *
   * @param stamps rising, in the calendar's seconds
   * @param rows the place of each in the file
   * @param ending whether a stamp ends its record
   * @param seconds the usual time between stamps
   */
  static RecordTimes of(Calendar calendar, long[] stamps, int[] rows, boolean ending, int seconds) {
    int months = months(calendar, stamps, seconds);
    long[] labels = stamps.clone();
    for (int i = 0; ending && months == 0 && i < labels.length; i++) {
      labels[i] -= seconds;
    }
    LongStream.Builder dates = LongStream.builder();
    IntStream.Builder sources = IntStream.builder();
    for (int i = 0; i < labels.length; i++) {
      int row = rows[i];
      for (long date : standardDates(calendar, labels[i], seconds > DAY)) {
        boolean monthBefore = ending && months > 0 && Period.instant(date).getDayOfMonth() == 1;
        dates.add(monthBefore ? plusMonths(date, -months) : date);
        sources.add(row);
      }
    }
    return sorted(dates.build().toArray(), sources.build().toArray(), seconds, months);
  }

  /** Returns the days of the standard calendar that take a record: none, one or two. */
  private static long[] standardDates(Calendar calendar, long time, boolean once) {
    if (calendar.mapping().isEmpty() && time > 0) {
      return new long[] {time};
    }
    LocalDateTime named = calendar.instant(time);
    return Stream.of(named, named.plusDays(1))
        .filter(date -> once ? date.equals(named) : calendar.seconds(date) == time)
        .mapToLong(date -> date.toEpochSecond(ZoneOffset.UTC))
        .toArray();
  }

  /** Returns 1 for monthly and 12 for yearly stamps, on the first, the middle or the last day. */
  private static int months(Calendar calendar, long[] stamps, int seconds) {
    int days = seconds / DAY;
    int months = days >= 28 && days <= 31 ? 1 : days >= 360 && days <= 366 ? 12 : 0;
    if (months == 0) {
      return 0;
    }
    List<LocalDateTime> dates = Arrays.stream(stamps).mapToObj(calendar::instant).toList();
    IntSummaryStatistics day =
        dates.stream().mapToInt(LocalDateTime::getDayOfMonth).summaryStatistics();
    boolean distinct = dates.stream().map(YearMonth::from).distinct().count() == dates.size();
    return distinct && day.getMax() - day.getMin() <= 3 ? months : 0;
  }

  /** Puts records in order. Of two that start together, the first is kept. */
  static RecordTimes sorted(long[] dates, int[] sources, int seconds, int months) {
    int[] order = IntStream.range(0, dates.length).toArray();
    if (IntStream.range(1, dates.length).anyMatch(i -> dates[i] <= dates[i - 1])) {
      int[] all =
          IntStream.of(order)
              .boxed()
              .sorted(Comparator.comparingLong(i -> dates[i]))
              .mapToInt(i -> i)
              .toArray();
      order =
          IntStream.range(0, all.length)
              .filter(i -> i == 0 || dates[all[i]] > dates[all[i - 1]])
              .map(i -> all[i])
              .toArray();
    }
    long[] labels = IntStream.of(order).mapToLong(i -> dates[i]).toArray();
    long[] starts = new long[labels.length];
    long[] ends = new long[labels.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] =
          seconds % DAY == 0 || months > 0 ? Math.floorDiv(labels[i], DAY) * DAY : labels[i];
      if (months > 0) {
        starts[i] -= (Period.instant(starts[i]).getDayOfMonth() - 1L) * DAY;
      }
      ends[i] = months > 0 ? plusMonths(starts[i], months) : starts[i] + seconds;
    }
    return new RecordTimes(
        starts, ends, labels, IntStream.of(order).map(i -> sources[i]).toArray(), seconds, months);
  }

  private static long plusMonths(long time, int months) {
    return Period.instant(time).plusMonths(months).toEpochSecond(ZoneOffset.UTC);
  }

  /** Returns the median time between rising stamps [s], or a day if there is only one. */
  static int spacing(long[] stamps) {
    long[] steps =
        IntStream.range(1, stamps.length)
            .mapToLong(i -> stamps[i] - stamps[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0
        ? DAY
        : (int) Math.min(steps[(steps.length - 1) / 2], Integer.MAX_VALUE);
  }

  /**
   * Returns these as a gauge's readings. One that is made every few days stands for its own day; a
   * logger's lasts until the next, if that comes within the hour.
   */
  RecordTimes asReadings() {
    if (months == 0 && seconds > DAY) {
      return sorted(labels, rows, DAY, 0);
    }
    long[] until = ends.clone();
    for (int i = 0; seconds < DAY && i + 1 < until.length; i++) {
      boolean slower =
          i + 2 < until.length && starts[i + 2] - starts[i + 1] == starts[i + 1] - starts[i];
      if (starts[i + 1] < until[i] || (slower && starts[i + 1] - starts[i] <= HOUR)) {
        until[i] = starts[i + 1];
      }
    }
    return new RecordTimes(starts, until, labels, rows, seconds, months);
  }

  /** Returns these with 30 December also standing for the 31st that Daymet's leap years lack. */
  RecordTimes withLastDaysOfLeapYears() {
    LongStream.Builder dates = LongStream.builder().add(labels[0]);
    IntStream.Builder sources = IntStream.builder().add(rows[0]);
    for (int i = 1; i < size(); i++) {
      dates.add(labels[i]);
      sources.add(rows[i]);
      boolean followed = i + 1 < size() && starts[i + 1] == ends[i];
      if (!followed
          && seconds == DAY
          && Calendar.endsShortLeapYear(Period.instant(ends[i]))
          && i >= 364) {
        dates.add(labels[i] + DAY);
        sources.add(rows[i]);
      }
    }
    return sorted(dates.build().toArray(), sources.build().toArray(), seconds, months);
  }

  int size() {
    return starts.length;
  }

  /** Returns the first record that does not follow on from the one before it, or -1. */
  int firstUneven() {
    return IntStream.range(1, size()).filter(i -> starts[i] != ends[i - 1]).findFirst().orElse(-1);
  }

  /** Returns the first record that ends after an instant, or the number of records. */
  int firstAfter(long time) {
    int found = Arrays.binarySearch(ends, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  String date(long time) {
    return Words.date(Period.instant(time), seconds);
  }

  String length() {
    return months == 1 ? "a month" : months == 12 ? "a year" : Words.duration(seconds);
  }
}
