package org.thalweg.flex;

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

  double dt(int step) {
    return series.isPresent() ? series.get()[step] : dt;
  }

  Forcing.Rates rates() {
    double usual = series.map(all -> Arrays.stream(all).average().orElseThrow()).orElse(dt);
    double byClock = forcing.clock.stepSeconds() / (double) base.seconds;
    boolean follows = series.isPresent() || Math.abs(dt / byClock - 1) <= 1e-3;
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
