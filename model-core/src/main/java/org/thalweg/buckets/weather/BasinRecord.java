package org.thalweg.buckets.weather;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.thalweg.Internal;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.process.Day;
import org.thalweg.buckets.process.FrozenGround;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;

/** A basin's record, with all that follows from the weather alone. Immutable. */
@Internal
public final class BasinRecord {
  public final DailySeries forcing;
  public final DailyDemand demand;
  public final double areaKm2;

  public final double[] precipitation;

  /** Observed discharge [mm d-1]. A mean of several days stands in each of them. */
  public final double[] observed;

  /** The mean of the observations, or NaN if there are none [mm d-1]. */
  public final double meanObserved;

  private final double[] temperature;
  private final double[] thaw;
  private final double[] reference;
  private final double[] degreeDays;
  private final double[] senescence;
  private final Map<Closure, double[]> multipliers = new EnumMap<>(Closure.class);
  private final int waterYearStart;
  private final double leafOut;

  /**
   * Prepares the record.
   *
   * @param leafOut the configured degree-days at leaf-out, for which the balance is closed
   * @param waterYearStart the month in which the water year starts, from 1
   */
  public BasinRecord(DailyDemand demand, double areaKm2, double leafOut, int waterYearStart) {
    this(demand, areaKm2, leafOut, waterYearStart, 0, 0);
  }

  /** Prepares a record in which the degree-days before one day are known. */
  private BasinRecord(
      DailyDemand demand,
      double areaKm2,
      double leafOut,
      int waterYearStart,
      int knownDay,
      double knownDegreeDays) {
    this.leafOut = leafOut;
    this.demand = demand;
    this.forcing = demand.forcing;
    this.areaKm2 = areaKm2;
    this.waterYearStart = waterYearStart;
    int days = forcing.days();
    precipitation = new double[days];
    observed = new double[days];
    temperature = new double[days];
    thaw = new double[days];
    reference = new double[days];
    degreeDays = new double[days];
    senescence = new double[days];
    double[] configuredDemand = new double[days];
    for (int day = 0; day < days; day++) {
      prepare(day, day == knownDay ? knownDegreeDays : degreeDaysBefore(day));
      configuredDemand[day] = reference[day] * canopy(day, leafOut);
    }
    meanObserved = meanOfPresent(observed);
    for (Closure closure : Closure.values()) {
      multipliers.put(closure, close(closure, configuredDemand));
    }
  }

  /**
   * Returns this record as the sequel of another from a day on, given the degree-days until then.
   */
  public BasinRecord continuing(Climatology earlier, int day, double degreeDaysSoFar) {
    return new BasinRecord(
        demand.under(earlier), areaKm2, leafOut, waterYearStart, day, degreeDaysSoFar);
  }

  /** Returns what follows from this record as a whole. Without days, it has no factors. */
  public Climatology climatology(Closure closure) {
    List<Climatology.Factor> factors = new ArrayList<>();
    double[] daily = multipliers(closure);
    if (closure != Closure.WATER_YEAR && days() > 0) {
      factors.add(Climatology.Factor.forever(daily[0]));
    }
    for (int day = 0; closure == Closure.WATER_YEAR && day < days(); day = endOfWaterYear(day)) {
      LocalDate next = nextWaterYear(day);
      factors.add(
          new Climatology.Factor(
              (double) next.minusYears(1).toEpochDay(), (double) next.toEpochDay(), daily[day]));
    }
    double end =
        days() == 0 ? Double.NEGATIVE_INFINITY : (double) forcing.date(days()).toEpochDay();
    return new Climatology(factors, demand.formula, demand.shortestDay, end);
  }

  private void prepare(int day, double degreeDaysBefore) {
    double lowest = forcing.at(Series.MINIMUM_TEMPERATURE, day);
    double highest = forcing.at(Series.MAXIMUM_TEMPERATURE, day);
    precipitation[day] = forcing.at(Series.PRECIPITATION, day);
    observed[day] = forcing.at(Series.DISCHARGE, day) / (1000 * areaKm2) * Clock.SECONDS_PER_DAY;
    temperature[day] = forcing.at(Series.TEMPERATURE, day);
    thaw[day] = FrozenGround.thawedShare(lowest, highest);
    reference[day] =
        forcing.correct(
            Series.EVAPOTRANSPIRATION, demand.reference(day, temperature[day], lowest, highest));
    if (demand.phenology != null) {
      degreeDays[day] = demand.degreeDays(day, degreeDaysBefore, temperature[day]);
      senescence[day] = demand.senescence(day);
    }
  }

  private double canopy(int day, double leafOut) {
    return demand.phenology == null
        ? 1
        : demand.phenology.coefficient(degreeDays[day], leafOut, senescence[day]);
  }

  public static double meanOfPresent(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** Returns each day's factor on the demand: (sum P - sum Q) / sum D over its period. */
  private double[] close(Closure closure, double[] configuredDemand) {
    double[] factors = new double[days()];
    Arrays.fill(factors, 1);
    for (int first = 0, end; closure != Closure.NONE && first < factors.length; first = end) {
      end = closure == Closure.GLOBAL ? factors.length : endOfWaterYear(first);
      double surplus = 0;
      double total = 0;
      for (int day = first; day < end; day++) {
        if (!Double.isNaN(precipitation[day] + observed[day] + configuredDemand[day])) {
          surplus += precipitation[day] - observed[day];
          total += configuredDemand[day];
        }
      }
      double ratio = surplus / total;
      if (closure == Closure.GLOBAL ? total > 0 && ratio > 0 : Double.isFinite(ratio)) {
        Arrays.fill(factors, first, end, ratio);
      }
    }
    return factors;
  }

  private int endOfWaterYear(int day) {
    return daysBefore(nextWaterYear(day));
  }

  private LocalDate nextWaterYear(int day) {
    LocalDate date = forcing.date(day);
    LocalDate start = LocalDate.of(date.getYear(), waterYearStart, 1);
    return start.isAfter(date) ? start : start.plusYears(1);
  }

  /** Warns of the periods in which a closure turns evapotranspiration into a source of water. */
  public void checkClosure(Closure closure, Notices notices) {
    double[] factors = multipliers(closure);
    for (int first = 0; first < factors.length; first = endOfWaterYear(first)) {
      if (factors[first] <= 0) {
        notices.warn(
            "In the water year from "
                + forcing.date(first)
                + ", closing the water balance makes evapotranspiration zero or negative. Check"
                + " the basin's area and the discharge, or set enforce_water_balance: global.");
      }
    }
  }

  /** Returns the observations from one day up to another [mm d-1]. */
  public Observed observed(int first, int end) {
    return forcing.observed(observed, first, end);
  }

  public int days() {
    return precipitation.length;
  }

  /** Returns how many days of the record lie before a date. */
  public int daysBefore(LocalDate date) {
    return (int) Math.max(0, Math.min(days(), date.toEpochDay() - forcing.date(0).toEpochDay()));
  }

  public double degreeDaysBefore(int day) {
    return day == 0 ? 0 : degreeDays[day - 1];
  }

  public double[] multipliers(Closure closure) {
    return multipliers.get(closure);
  }

  /** Sets the weather of a day of the record. */
  public void fill(int day, double[] factors, Day into) {
    into.set(precipitation[day], temperature[day], thaw[day], reference[day] * factors[day]);
    if (demand.phenology != null) {
      into.applyCanopy(demand.phenology, degreeDays[day], senescence[day]);
    }
  }
}
