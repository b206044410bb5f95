package org.thalweg.model;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.Internal;

/**
 * The steps of a run, as the intervals over which series are taken.
 *
 * @param rows the date of each step, warm-up included; none if the end is open. They follow the
 *     clock unless they are months, or the rows of a table that merely label the steps
 * @param months the length of a step in months, or 0 if the clock gives it
 * @param warmUpSteps the steps at the start that are neither written nor scored
 */
@Internal
public record Period(Clock clock, Timeline rows, int months, int warmUpSteps) {
  /** Returns the steps of a clock, without a warm-up. */
  public static Period of(Clock clock) {
    return new Period(clock, Timeline.of(clock), 0, 0);
  }

  /** Returns the steps after the warm-up. */
  public Period results() {
    if (warmUpSteps == 0) {
      return this;
    }
    boolean even =
        IntStream.range(0, size()).allMatch(step -> rows.at(step).equals(clock.at(step)));
    Clock rest =
        new Clock(
            even ? clock.at(warmUpSteps) : rows.at(warmUpSteps),
            clock.stepSeconds(),
            clock.isOpen() ? Clock.OPEN : size() - warmUpSteps);
    Timeline dates =
        even && months == 0
            ? Timeline.of(rest)
            : Timeline.of(IntStream.range(warmUpSteps, size()).mapToObj(rows::at).toList());
    return new Period(rest, dates, months, 0);
  }

  /** Returns this with more steps on its clock, which have no rows. */
  public Period prolonged(int steps) {
    return new Period(clock.prolonged(steps), rows, months, warmUpSteps);
  }

  public int size() {
    return rows.size();
  }

  /**
   * Returns when a step starts, in seconds since 1970. A day or a month is the one that holds its
   * label, whatever the label's time of day.
   */
  public long start(int step) {
    if (months > 0) {
      return rows.at(step).toLocalDate().withDayOfMonth(1).toEpochDay() * Clock.SECONDS_PER_DAY;
    }
    long label = rows.seconds(step);
    return clock.stepSeconds() % Clock.SECONDS_PER_DAY == 0
        ? label - Math.floorMod(label, Clock.SECONDS_PER_DAY)
        : label;
  }

  /** Returns when a step ends. */
  public long end(int step) {
    return endFrom(start(step));
  }

  /** Returns when the step ends that starts then. */
  public long endFrom(long start) {
    return months > 0
        ? instant(start).plusMonths(months).toEpochSecond(ZoneOffset.UTC)
        : start + clock.stepSeconds();
  }

  /** Returns, for each step, the mean of the values of its day. */
  public double[] dailyMeans(double[] values) {
    double[] means = new double[values.length];
    for (int first = 0, end = 0; first < means.length; first = end) {
      while (end < means.length
          && rows.at(end).toLocalDate().equals(rows.at(first).toLocalDate())) {
        end++;
      }
      Arrays.fill(means, first, end, Arrays.stream(values, first, end).sum() / (end - first));
    }
    return means;
  }

  /** Returns the instant so many seconds after the start of 1970. */
  public static LocalDateTime instant(long seconds) {
    return LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
  }
}
