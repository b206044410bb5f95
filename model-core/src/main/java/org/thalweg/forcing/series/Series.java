package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.thalweg.forcing.Fill;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.io.units.Units;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Period;

/** Values in time at one place, each of which stands for an interval. Immutable. */
public final class Series {
  /** The most records, also once gaps are counted. */
  static final int MOST_RECORDS = 10_000_000;

  /** Where a series came from, for messages. */
  record Origin(Path file, String name, String place, Faults faults) {
    /** Returns the words with which a notice about the series starts. */
    String subject() {
      return file.getFileName() + ", " + place + ": ";
    }
  }

  /** Makes the exception for a faulty value in a row or record of the file. */
  interface Faults {
    InputException at(int row, String cause, String remedy);
  }

  final Origin origin;
  final RecordTimes times;
  final double[] values;
  private final Optional<String> units;

  /**
   * Makes a series.
   *
   * @param values one for each interval, NaN where it is missing
   */
  Series(Origin origin, RecordTimes times, double[] values, Optional<String> units) {
    this.origin = origin;
    this.times = times;
    this.values = values;
    this.units = units;
  }

  /** Picks the values of the intervals from those of a file's rows. */
  static Series ofRows(Origin origin, RecordTimes times, double[] byRow, Optional<String> units) {
    double[] values = new double[times.size()];
    Arrays.setAll(values, record -> byRow[times.rows()[record]]);
    return new Series(origin, times, values, units);
  }

  /** Returns values that follow one another without gaps, from a reader of another format. */
  public static Series even(
      Path file, LocalDateTime start, int seconds, double[] values, String units) {
    return of(
        file,
        "its values",
        Period.of(new Clock(start, seconds, values.length)),
        values,
        Optional.of(units));
  }

  /** Returns values that were computed from others, for the steps of a period. */
  static Series of(Path file, String what, Period period, double[] values, Optional<String> units) {
    int[] rows = IntStream.range(0, period.size()).toArray();
    long[] dates = IntStream.of(rows).mapToLong(period::start).toArray();
    RecordTimes times =
        RecordTimes.sorted(dates, rows, period.clock().stepSeconds(), period.months());
    Faults faults =
        (row, cause, remedy) ->
            new InputException(file, what + ", " + times.date(dates[row]), cause, remedy);
    return new Series(new Origin(file, what, what, faults), times, values, units);
  }

  /** Joins the pieces of a series, which may differ in their units. */
  static Series joined(List<Series> pieces, Notices notices) {
    Series first = pieces.get(0);
    if (pieces.size() == 1) {
      return first;
    }
    int[] offsets = new int[pieces.size() + 1];
    LongStream.Builder dates = LongStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    RecordTimes longest =
        pieces.stream()
            .map(own -> own.times)
            .max(Comparator.comparingInt(RecordTimes::size))
            .orElseThrow();
    Optional<String> units = pieces.stream().flatMap(own -> own.units.stream()).findFirst();
    for (int i = 0; i < pieces.size(); i++) {
      Series piece = pieces.get(i);
      if (piece.size() > 1 && !piece.times.length().equals(longest.length())) {
        throw piece.fault(
            "its records last " + piece.times.length() + ", and another file's " + longest.length(),
            "give all the files of a series the same step");
      }
      Arrays.stream(piece.times.labels()).forEach(dates::add);
      Arrays.stream(units.map(common -> piece.in(common, notices)).orElse(piece).values)
          .forEach(values::add);
      offsets[i + 1] = offsets[i] + piece.size();
    }
    int count = offsets[pieces.size()];
    RecordTimes times =
        RecordTimes.sorted(
            dates.build().toArray(),
            IntStream.range(0, count).toArray(),
            longest.seconds(),
            longest.months());
    if (times.size() < count) {
      notices.warn(
          first.origin.subject()
              + (count - times.size())
              + " dates are also in a later file, and are taken from the first that has them");
    }
    Faults faults =
        (row, cause, remedy) -> {
          int piece = (int) IntStream.of(offsets).filter(offset -> offset <= row).count() - 1;
          return pieces.get(piece).fault(row - offsets[piece], cause, remedy);
        };
    Origin origin = new Origin(first.file(), first.name(), first.origin.place(), faults);
    return ofRows(origin, times, values.build().toArray(), units);
  }

  /** Returns the file, or the first of several. */
  public Path file() {
    return origin.file();
  }

  /** Returns the column or variable. */
  public String name() {
    return origin.name();
  }

  /** Returns the words with which a notice about the series starts. */
  public String subject() {
    return origin.subject();
  }

  /** Returns the units that the file or the config states. */
  public Optional<String> units() {
    return units;
  }

  /** Returns the usual length of a record [s]. */
  public int seconds() {
    return times.seconds();
  }

  public boolean isMonthly() {
    return times.months() > 0;
  }

  int size() {
    return values.length;
  }

  Series with(double[] changed) {
    return new Series(origin, times, changed, units);
  }

  /** Returns this with other units stated, or none, and the same numbers. */
  public Series labelled(Optional<String> stated) {
    return new Series(origin, times, values, stated);
  }

  /** Returns this with a function applied to every value, NaN included. */
  public Series map(DoubleUnaryOperator change) {
    return with(Arrays.stream(values).map(change).toArray());
  }

  /** Tells whether the stated units, taken over a record if need be, can be converted to others. */
  public boolean converts(String target) {
    return units.isPresent() && UnitLabel.converts(units.get(), target);
  }

  /**
   * Returns this in other units, and reports the conversion. An amount counts as the rate that
   * gives it over its record. A series without units is taken to have them already.
   */
  public Series in(String target, Notices notices) {
    if (units.isEmpty() || units.get().equals(target)) {
      return labelled(Optional.of(target));
    }
    double[] converted = new double[values.length];
    Map<Long, Conversion> byLength = new HashMap<>();
    for (int record = 0; record < values.length; record++) {
      long length = isMonthly() ? times.ends()[record] - times.starts()[record] : seconds();
      converted[record] =
          byLength.computeIfAbsent(length, own -> conversion(target, own)).apply(values[record]);
    }
    if (!byLength.values().stream().allMatch(Conversion::isIdentity)) {
      notices.note(subject() + "converted from '" + units.get() + "' to " + target);
    }
    return new Series(origin, times, converted, Optional.of(target));
  }

  private Conversion conversion(String target, long seconds) {
    // In a monthly record, "per month" means the month at hand and not the mean one.
    String own =
        isMonthly()
            ? units
                .orElseThrow()
                .replaceFirst("( *(/|per ) *mo(n|nth)?|[ .*]mo(n|nth)?\\^?-1)$", "")
            : units.orElseThrow();
    try {
      Units from = Units.parse(own);
      Units to = Units.parse(target);
      return from.measures(to) ? from.to(to) : from.to(to, (double) seconds);
    } catch (IllegalArgumentException e) {
      throw fault(
          e.getMessage(), "choose another column or variable, or state its 'units' in the config");
    }
  }

  /** Returns the means over a run's steps, with NaN for each that the series does not cover. */
  public double[] over(Period period) {
    return over(period, null);
  }

  /**
   * Returns a value for each of a run's steps.
   *
   * @param pick chooses between two records of one step; null to average them
   */
  double[] over(Period period, DoubleBinaryOperator pick) {
    double[] means = new double[period.size()];
    boolean alike =
        period.months() == times.months()
            && (isMonthly() || period.clock().stepSeconds() == seconds());
    for (int step = 0, next = 0; step < means.length; step++) {
      long start = period.start(step);
      long end = period.endFrom(start);
      while (next < size() && times.starts()[next] < start) {
        next++;
      }
      // Rows that merely label the steps need not be evenly spaced.
      boolean own =
          alike && next < size() && times.starts()[next] == start && times.ends()[next] == end;
      means[step] = own ? values[next++] : mean(start, end, pick);
    }
    return means;
  }

  private double mean(long start, long end, DoubleBinaryOperator pick) {
    int first = times.firstAfter(start);
    if (first < size() && times.starts()[first] <= start && times.ends()[first] >= end) {
      return values[first];
    }
    double sum = 0;
    double weights = 0;
    long reached = start;
    for (int record = first; reached < end; record++) {
      if (record == size() || times.starts()[record] > reached) {
        return Double.NaN;
      }
      long until = Math.min(end, times.ends()[record]);
      double weight = (until - reached) / (double) seconds();
      if (pick == null) {
        sum += weight * values[record];
      } else {
        sum = record == first ? values[record] : pick.applyAsDouble(sum, values[record]);
      }
      weights += weight;
      reached = until;
    }
    return pick == null ? sum / weights : sum;
  }

  /**
   * Returns this as observations of a run's results. A record that lasts several steps is to be
   * compared with their mean, and is left out if the run has only some of them.
   */
  public Observed observed(Period period, Notices notices) {
    boolean ownSteps = seconds() == period.clock().stepSeconds();
    return (ownSteps ? this : new Series(origin, times.asReadings(), values, units))
        .paired(period, notices);
  }

  /** Returns this with negative values as gaps, which is how many gauges mark them. */
  public Series withoutNegatives(Notices notices) {
    long count = Arrays.stream(values).filter(value -> value < 0).count();
    if (count > 0) {
      notices.warn(subject() + count + " negative values count as gaps");
    }
    return map(value -> value < 0 ? Double.NaN : value);
  }

  private Observed paired(Period period, Notices notices) {
    long step =
        period.months() > 0
            ? 31L * period.months() * Clock.SECONDS_PER_DAY
            : period.clock().stepSeconds();
    if (seconds() <= step || period.size() == 0) {
      return Observed.of(over(period));
    }
    double[] observed = new double[period.size()];
    int[] spans = new int[observed.length];
    Arrays.fill(observed, Double.NaN);
    for (int row = 0; row < observed.length; row++) {
      int record = Arrays.binarySearch(times.starts(), period.start(row));
      int last = row;
      while (record >= 0 && last + 1 < observed.length && period.end(last) < times.ends()[record]) {
        last++;
      }
      if (record >= 0 && period.end(last) == times.ends()[record]) {
        observed[row] = values[record];
        spans[row] = last + 1 - row;
      }
    }
    notices.note(
        subject()
            + "each value is taken as the mean over "
            + times.length()
            + ", and is scored against the model's mean over that time");
    return new Observed(observed, spans);
  }

  /** Returns the exception for a fault of the whole series. */
  public InputException fault(String cause, String remedy) {
    return new InputException(file(), origin.place(), cause, remedy);
  }

  InputException fault(int record, String cause, String remedy) {
    int row = times.rows()[record];
    return row >= 0
        ? origin.faults().at(row, cause, remedy)
        : fault(times.date(times.starts()[record]) + ": " + cause, remedy);
  }

  /** Returns the exception for a fault in the record with which a step starts. */
  public InputException fault(Period period, int step, String cause, String remedy) {
    return fault(Math.min(times.firstAfter(period.start(step)), size() - 1), cause, remedy);
  }

  /** Returns a value for each of a run's steps, and refuses the first gap. */
  public double[] complete(Period period, Optional<Fill> fill) {
    return complete(period, fill, null);
  }

  double[] complete(Period period, Optional<Fill> fill, DoubleBinaryOperator pick) {
    double[] means = over(period, pick);
    for (int step = 0; step < means.length; step++) {
      if (Double.isNaN(means[step])) {
        throw gap(period, period.start(step), fill);
      }
    }
    return means;
  }

  private InputException gap(Period period, long from, Optional<Fill> fill) {
    long reached = from;
    int record = times.firstAfter(from);
    for (; record < size() && times.starts()[record] <= reached; record++) {
      if (Double.isNaN(values[record])) {
        return fault(record, "the value is missing", Fill.remedy(fill));
      }
      reached = times.ends()[record];
    }
    if (record > 0 && record < size()) {
      return fault("there is no record for " + times.date(reached), Fill.remedy(fill));
    }
    return fault(
        "it runs from %s to %s, and the run, with its warm-up, needs %s to %s"
            .formatted(
                times.date(times.starts()[0]),
                times.date(times.starts()[size() - 1]),
                period.rows().label(0),
                period.rows().label(period.size() - 1)),
        "supply the missing records, or choose a period that it covers with 'start' and 'end'");
  }
}
