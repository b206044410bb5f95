package org.thalweg.flex;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;

/**
 * The steps of a model.
 *
 * @param dt the length of every step in the unit of time, or of the first if there is a series
 */
record Timing(Forcing forcing, TimeBase base, double dt, Optional<double[]> series) {
  /**
   * Decides dt. It is 1 unless it is given, or a coupler or a stated unit of time ties it to the
   * clock.
   */
  static Timing of(
      Forcing forcing, Optional<TimeBase> stated, Optional<Value> given, Notices notices) {
    TimeBase base = stated.orElse(TimeBase.DAY);
    if (base == TimeBase.MONTH) {
      return monthly(forcing, given);
    }
    Place place = Place.of("dt");
    double byClock = forcing.clock.stepSeconds() / (double) base.seconds;
    Value value = given.orElse(Value.of(forcing.coupled || stated.isPresent() ? byClock : 1));
    if (value instanceof Value.Series column) {
      double[] series = forcing.read(column, Range.POSITIVE, "dt", false, place);
      return new Timing(forcing, base, series[0], Optional.of(series));
    }
    if (!(value instanceof Value.Constant constant)
        || !Range.POSITIVE.contains(constant.number())) {
      throw place.error("dt is not a length of time", "give a number above 0, or a column");
    }
    if (Math.abs(constant.number() / byClock - 1) > 1e-3) {
      String fault =
          String.format(
              Locale.ROOT,
              "dt is %s %s, but the dates are %.6g %2$s apart",
              constant.number(),
              base.symbol,
              byClock);
      if (forcing.coupled) {
        throw place.error(fault, "remove dt: 'step' decides it");
      }
      notices.warn(
          fault
              + ". They only label the rows, and every flux is read as "
              + base.rateUnits()
              + "; if that is not meant, set dt or time_unit");
    }
    return new Timing(forcing, base, constant.number(), Optional.empty());
  }

  private static Timing monthly(Forcing forcing, Optional<Value> given) {
    if (forcing.coupled) {
      throw Place.of("time_unit")
          .error(
              "steps of a month need a table of weather",
              "use a daily model in couplers and grids");
    } else if (given.filter(value -> !value.equals(Value.of(1))).isPresent()) {
      throw Place.of("dt").error("a month is the step", "remove this");
    }
    for (int step = 1; step < forcing.rows.size(); step++) {
      long days = Duration.between(forcing.date(step - 1), forcing.date(step)).toDays();
      if (days < 28 || days > 31) {
        throw Place.of("forcing")
            .error(
                "the model takes steps of a month, but "
                    + forcing.label(step)
                    + " follows "
                    + forcing.label(step - 1),
                "give a row of totals for each month");
      }
    }
    return new Timing(forcing, TimeBase.MONTH, 1, Optional.empty());
  }

  /** Tells whether every step is an hour, a day or a month. */
  boolean stepsBy(String length) {
    double seconds = series.isPresent() ? 0 : dt * base.seconds;
    return switch (length) {
      case "hour" -> Math.abs(seconds - TimeBase.HOUR.seconds) < 1;
      case "day" -> Math.abs(seconds - TimeBase.DAY.seconds) < 1;
      default -> base == TimeBase.MONTH;
    };
  }

  /** Returns the day of the year that stands for a step: its first, or the middle of a month. */
  int dayOfYear(int step) {
    LocalDateTime start = forcing.date(step);
    return (base == TimeBase.MONTH ? start.withDayOfMonth(15) : start).getDayOfYear();
  }

  double dt(int step) {
    return series.isPresent() ? series.get()[Math.min(step, series.get().length - 1)] : dt;
  }

  Timing prolonged(int steps) {
    return new Timing(forcing.prolonged(steps), base, dt, series);
  }

  Forcing.Rates rates() {
    double usual = series.map(all -> Arrays.stream(all).average().orElseThrow()).orElse(dt);
    double byClock = forcing.clock.stepSeconds() / (double) base.seconds;
    boolean follows =
        base != TimeBase.MONTH && (series.isPresent() || Math.abs(dt / byClock - 1) <= 1e-3);
    return new Forcing.Rates(base.rateUnits(), base.seconds, usual, follows);
  }

  /** Returns the length of a day in the unit of time. */
  double day() {
    return Clock.SECONDS_PER_DAY / (double) base.seconds;
  }

  boolean isDaily() {
    return base == TimeBase.DAY && dt == 1 && series.isEmpty();
  }
}
