package org.thalweg.forcing.series;

import java.util.Arrays;
import org.thalweg.forcing.RunningTotal;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;

/** Turns running totals into the amount of each record. */
final class RunningTotals {
  private RunningTotals() {}

  /**
   * Totals may restart at one time of each day, or whenever they fall. The first record is left out
   * unless the totals start with it, since nothing says what came before.
   */
  static Series amounts(Series totals, Notices notices) {
    RecordTimes times = totals.times;
    double sign = Arrays.stream(totals.values).filter(Double::isFinite).sum() < 0 ? -1 : 1;
    RunningTotal pattern = new RunningTotal(times.seconds());
    Arrays.stream(totals.values).forEach(value -> pattern.add(sign * value));
    long reset =
        times.firstUneven() < 0
            ? pattern.dailyReset().stream()
                .filter(record -> record < times.size())
                .mapToLong(record -> timeOfDay(times, record))
                .findAny()
                .orElse(-1)
            : -1;
    int first = totals.size() == 1 || totals.values[0] == 0 || timeOfDay(times, 0) == reset ? 0 : 1;
    double[] amounts = totals.values.clone();
    for (int record = 1; record < amounts.length; record++) {
      double before =
          times.starts()[record] == times.ends()[record - 1]
              ? totals.values[record - 1]
              : Double.NaN;
      // A gauge that weighs its catch also falls a little, without being emptied.
      boolean restarts =
          reset >= 0
              ? timeOfDay(times, record) == reset
              : sign * amounts[record] < 0.9 * sign * before;
      if (!restarts) {
        amounts[record] = sign * Math.max(0, sign * (amounts[record] - before));
      }
    }
    notices.note(totals.subject() + "its running totals are turned into amounts per record");
    RecordTimes kept =
        RecordTimes.sorted(
            Arrays.copyOfRange(times.labels(), first, times.size()),
            Arrays.copyOfRange(times.rows(), first, times.size()),
            times.seconds(),
            times.months());
    return new Series(
        totals.origin, kept, Arrays.copyOfRange(amounts, first, amounts.length), totals.units());
  }

  private static long timeOfDay(RecordTimes times, int record) {
    return Math.floorMod(times.starts()[record], (long) Clock.SECONDS_PER_DAY);
  }
}
