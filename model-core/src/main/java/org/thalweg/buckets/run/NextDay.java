package org.thalweg.buckets.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.process.BasinVariables;
import org.thalweg.buckets.process.Day;
import org.thalweg.buckets.process.FrozenGround;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.Climatology;
import org.thalweg.buckets.weather.DailyDemand;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/** The weather of a model's next day: the record's, or what a coupler has set in its place. */
final class NextDay {
  private static final Range PLAUSIBLE_DEMAND = new Range(-1000, 1000);

  private final Catchment catchment;
  private final Continuation record;
  private final IntSupplier nextDay;
  private final List<Series> offered = new ArrayList<>();
  private final List<Variable> inputs = new ArrayList<>();

  // What the coupler has set, by series; NaN where it has not. There are two, so that what held
  // without a record does not reach a model with one through a checkpoint.
  private final double[] forOneDay = new double[Series.values().length];
  private final double[] untilChanged = new double[Series.values().length];
  private final double[] given;

  private final double[] degreeDays = new double[1];

  NextDay(Catchment catchment, BasinRecord climate, IntSupplier nextDay, Notices notices) {
    this.catchment = catchment;
    this.record = new Continuation(catchment, climate, notices);
    this.nextDay = nextDay;
    Arrays.fill(forOneDay, Double.NaN);
    Arrays.fill(untilChanged, Double.NaN);
    given = isCoupled() ? untilChanged : forOneDay;
    degreeDays[0] = climate.degreeDaysBefore(nextDay.getAsInt());
    offer(Series.PRECIPITATION, Weather.PRECIPITATION);
    offer(Series.TEMPERATURE, Weather.TEMPERATURE);
    offer(Series.MINIMUM_TEMPERATURE, Weather.MINIMUM_TEMPERATURE);
    offer(Series.MAXIMUM_TEMPERATURE, Weather.MAXIMUM_TEMPERATURE);
    if (!record.demand().isComputed() || !isCoupled()) {
      String name = "land_surface_water__uncorrected_evapotranspiration_volume_flux";
      String description = "potential evapotranspiration, before phenology and scaling";
      offer(
          Series.EVAPOTRANSPIRATION,
          Variable.declare(Role.INPUT, name, BasinVariables.RATE, description)
              .within(PLAUSIBLE_DEMAND));
    }
  }

  private void offer(Series series, Weather weather) {
    if (record.forcing().has(series)) {
      String units = weather.isDepth() ? BasinVariables.RATE : weather.units();
      offer(
          series,
          Variable.declare(Role.INPUT, weather.standardName(), units, weather.description())
              .within(weather.plausible()));
    }
  }

  private void offer(Series series, Variable.Builder input) {
    offered.add(series);
    inputs.add(input.computedBy(into -> into[0] = read(series)));
  }

  /** Takes the record under other corrections, before the first step or later. */
  void use(BasinRecord climate, boolean atStart) {
    if (atStart) {
      degreeDays[0] = climate.degreeDaysBefore(nextDay.getAsInt());
    }
    record.use(climate, nextDay.getAsInt(), degreeDays[0]);
  }

  private boolean isCoupled() {
    return catchment.options.coupled().isPresent();
  }

  List<Variable> inputs() {
    return inputs;
  }

  List<Variable> hidden() {
    return List.of(
        Variable.hidden("inputs_for_one_day", forOneDay),
        Variable.hidden("inputs_until_changed", untilChanged),
        Variable.hidden("degree_days", degreeDays));
  }

  Map<String, double[]> derived(Closure closure) {
    return record.save(closure);
  }

  /** See {@link Model#inherit}. */
  Runnable inherit(Map<String, double[]> derived, Supplier<Closure> closure) {
    Optional<Climatology> saved = record.read(derived);
    return () -> record.restore(saved, closure.get(), nextDay.getAsInt(), degreeDays[0]);
  }

  void set(Variable input, double value) {
    Series series = offered.get(inputs.indexOf(input));
    // Handing back what was read must not cut a derived value off from its sources.
    if (isCoupled() || value != read(series)) {
      given[series.slot] = value;
    }
  }

  /** Forgets what was set for one day of the record. A coupler's own weather holds. */
  void moveOn() {
    Arrays.fill(forOneDay, Double.NaN);
  }

  private boolean isGiven(Series series) {
    return !Double.isNaN(given[series.slot]);
  }

  /** Returns the next day's precipitation before its correction [mm]. */
  double precipitation() {
    return read(Series.PRECIPITATION);
  }

  /** Returns an input, which is before its own correction. */
  private double read(Series series) {
    DailySeries forcing = record.forcing();
    if (isGiven(series)) {
      return given[series.slot];
    }
    if (series == Series.TEMPERATURE && forcing.derivesTemperature()) {
      return DailySeries.midpoint(
          corrected(Series.MINIMUM_TEMPERATURE), corrected(Series.MAXIMUM_TEMPERATURE));
    }
    if (series == Series.EVAPOTRANSPIRATION && !forcing.has(series)) {
      return reference();
    }
    return forcing.given(series, nextDay.getAsInt());
  }

  private double corrected(Series series) {
    return record.forcing().correct(series, read(series));
  }

  private double reference() {
    return isGiven(Series.EVAPOTRANSPIRATION)
        ? given[Series.EVAPOTRANSPIRATION.slot]
        : record
            .demand()
            .reference(
                nextDay.getAsInt(),
                corrected(Series.TEMPERATURE),
                corrected(Series.MINIMUM_TEMPERATURE),
                corrected(Series.MAXIMUM_TEMPERATURE));
  }

  /** Sets the next day's weather. */
  void fill(Closure closure, Day day) {
    int row = nextDay.getAsInt();
    if (isCoupled()) {
      checkAllGiven();
    }
    DailyDemand demand = record.demand();
    demand.requireKnown();
    double factor = record.factor(closure, row);
    double temperature = corrected(Series.TEMPERATURE);
    double thaw =
        FrozenGround.thawedShare(
            corrected(Series.MINIMUM_TEMPERATURE), corrected(Series.MAXIMUM_TEMPERATURE));
    double reference = record.forcing().correct(Series.EVAPOTRANSPIRATION, reference());
    day.set(corrected(Series.PRECIPITATION), temperature, thaw, reference * factor);
    if (demand.phenology != null) {
      degreeDays[0] = demand.degreeDays(row, degreeDays[0], temperature);
      day.applyCanopy(demand.phenology, degreeDays[0], demand.senescence(row));
    }
  }

  private void checkAllGiven() {
    for (int i = 0; i < offered.size(); i++) {
      if (Double.isNaN(read(offered.get(i)))) {
        throw new InputException(
            catchment.options.files().get(0),
            "key 'forcing'",
            "the coupler has not set '" + inputs.get(i).name() + "'",
            "set every input before the first step, or run with a forcing file");
      }
    }
  }
}
