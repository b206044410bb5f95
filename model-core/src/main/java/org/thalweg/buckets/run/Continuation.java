package org.thalweg.buckets.run;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.Climatology;
import org.thalweg.buckets.weather.DailyDemand;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.model.Notices;

/**
 * A model's record together with what a checkpoint has brought from earlier ones. The earlier ones
 * win, since the stores were filled under their factors.
 */
final class Continuation {
  private final Catchment catchment;
  private final Notices notices;
  private BasinRecord own;
  private BasinRecord record;

  /** What the checkpoint has brought, or null if there was none or it came from this record. */
  private Climatology inherited;

  Continuation(Catchment catchment, BasinRecord climate, Notices notices) {
    this.catchment = catchment;
    this.notices = notices;
    this.own = climate;
    this.record = climate;
  }

  /** Goes on from the morning of a day with the record under other corrections. */
  void use(BasinRecord climate, int day, double degreeDays) {
    if (!climate.equals(own)) {
      own = climate;
      record = inherited == null ? own : own.continuing(inherited, day, degreeDays);
    }
  }

  DailySeries forcing() {
    return record.forcing;
  }

  DailyDemand demand() {
    return record.demand;
  }

  /** Returns the factor on the demand of a day of the record, after it, or of a coupler's clock. */
  double factor(Closure closure, int day) {
    double closing =
        record.days() == 0 ? 1 : record.multipliers(closure)[Math.min(day, record.days() - 1)];
    return inherited == null ? closing : inherited.factor(record.forcing.date(day)).orElse(closing);
  }

  Map<String, double[]> save(Closure closure) {
    record.demand.requireKnown();
    Climatology whole = record.climatology(closure);
    return (inherited == null ? whole : inherited.followedBy(whole)).toArrays();
  }

  /** Returns what a checkpoint holds, or throws {@link IllegalArgumentException}. */
  Optional<Climatology> read(Map<String, double[]> saved) {
    return saved.isEmpty()
        ? Optional.empty()
        : Optional.of(Climatology.fromArrays(saved, record.demand.formula != null));
  }

  /** Goes on from the morning of a day, given the degree-days until then. */
  void restore(Optional<Climatology> saved, Closure closure, int day, double degreeDays) {
    record = own;
    inherited = null;
    if (saved.isEmpty()) {
      warnOfLack(closure);
    } else if (!saved.get().equals(record.climatology(closure))) {
      inherited = saved.get();
      record = record.continuing(inherited, day, degreeDays);
      review(closure, day);
    }
  }

  private void warnOfLack(Closure closure) {
    if (closure != Closure.NONE || record.demand.formula != null) {
      notices.warn(
          "The checkpoint has format 1, which lacks the factor that closes the water balance and the monthly means of temperature."
              + " They are taken from this set-up, so the run continues the saved one only if it has the same forcing file, whole.");
    }
  }

  private void review(Closure closure, int first) {
    LocalDate date = record.forcing.date(first);
    notices.note(
        "The run goes on with what the checkpoint's run took from its whole record: the spin-up"
            + (record.demand.formula == null ? "" : ", the monthly means of temperature")
            + " and the factor on evapotranspiration ("
            + String.format(Locale.ROOT, "%.4g on %s).", factor(closure, first), date));
    // Whatever the closure, these follow from all days of a record.
    boolean wholeCounts = record.demand.formula != null || catchment.options.spinUpCycles() > 0;
    boolean unused = false;
    LocalDate unclosed = null;
    for (int day = first; day < record.days(); day++) {
      date = record.forcing.date(day);
      boolean settled = inherited.factor(date).isPresent();
      unused |=
          (double) date.toEpochDay() >= inherited.end()
              && !Double.isNaN(record.observed[day])
              && (wholeCounts || (settled && closure != Closure.NONE));
      if (closure != Closure.NONE && !settled && unclosed == null && factor(closure, day) == 1) {
        unclosed = date;
      }
    }
    if (unused) {
      notices.warn(
          "This file has gauged days that the checkpoint's run had not seen. They change nothing that it took from its whole record,"
              + " so one run over both files would give other numbers.");
    }
    if (unclosed != null) {
      notices.warn(
          "From "
              + unclosed
              + " on, no discharge closes the water year, so evapotranspiration is not scaled, as in MNiShed."
              + " With enforce_water_balance: global, one factor holds for all years.");
    }
  }
}
