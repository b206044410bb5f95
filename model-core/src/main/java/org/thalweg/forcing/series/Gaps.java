package org.thalweg.forcing.series;

import java.time.ZoneOffset;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.thalweg.forcing.Fill;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;

/** Fills the gaps of a series, whether values or whole rows are missing. */
final class Gaps {
  private Gaps() {}

  /** Returns the series with its short gaps filled, and reports how many lie within a period. */
  static Series filled(Series series, Fill fill, Period period, Notices notices) {
    Series whole = withAllRows(series);
    double[] values = whole.values.clone();
    long from = period.start(0);
    long to = period.end(period.size() - 1);
    int count = 0;
    for (int first = 0, end = 0; first < values.length; first = end + 1) {
      end = first;
      while (end < values.length && Double.isNaN(values[end])) {
        end++;
      }
      double before = first == 0 ? Double.NaN : values[first - 1];
      double after = end == values.length ? Double.NaN : values[end];
      for (int record = first; record < end; record++) {
        values[record] = fill.at(before, after, record - first + 1, end - first);
        boolean used = whole.times.ends()[record] > from && whole.times.starts()[record] < to;
        count += used && !Double.isNaN(values[record]) ? 1 : 0;
      }
    }
    if (count > 0) {
      notices.warn(series.subject() + fill.report(count));
    }
    return whole.with(values);
  }

  /** Returns the series with a missing value for each row that it leaves out. */
  private static Series withAllRows(Series series) {
    RecordTimes times = series.times;
    if (times.firstUneven() < 0) {
      return series;
    }
    if ((times.ends()[times.size() - 1] - times.starts()[0]) / times.seconds()
        > Series.MOST_RECORDS) {
      throw series.fault(
          "its dates span more than " + Series.MOST_RECORDS + " records",
          "check the first and last dates");
    }
    LongStream.Builder dates = LongStream.builder();
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    long expected = times.starts()[0];
    for (int record = 0; record < times.size(); record++) {
      for (; next(times, expected) <= times.starts()[record]; expected = next(times, expected)) {
        dates.add(expected);
        rows.add(-1);
        values.add(Double.NaN);
      }
      dates.add(times.labels()[record]);
      rows.add(times.rows()[record]);
      values.add(series.values[record]);
      expected = times.ends()[record];
    }
    RecordTimes all =
        RecordTimes.sorted(
            dates.build().toArray(), rows.build().toArray(), times.seconds(), times.months());
    return new Series(series.origin, all, values.build().toArray(), series.units());
  }

  private static long next(RecordTimes times, long start) {
    return times.months() == 0
        ? start + times.seconds()
        : Period.instant(start).plusMonths(times.months()).toEpochSecond(ZoneOffset.UTC);
  }
}
