package org.thalweg.buckets.weather;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.thalweg.Internal;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.model.InputException;

/** The atmosphere's demand for water, day by day: given, or from temperature and the season. */
@Internal
public final class DailyDemand {
  private static final int DECEMBER_SOLSTICE = 355;
  private static final int DAYS_IN_YEAR = 365;
  private static final int JUNE_SOLSTICE = 172;

  final DailySeries forcing;

  /** The formula, or null if the forcing gives the demand. */
  public final Thornthwaite formula;

  /** The canopy's season, or null if there is none. */
  public final Phenology phenology;

  /** A method that stands in for the forcing's column, or null. */
  public final Method method;

  private final OptionalDouble latitude;
  final int shortestDay;

  /** What is to be said if the demand is needed, when the record is too short for the formula. */
  private final Optional<InputException> lack;

  /** A formula of the library. It is called from several threads. */
  public interface Method {
    /** Returns the demand of a day of the record [mm], given its temperatures [degC]. */
    double of(int day, double mean, double lowest, double highest);
  }

  private DailyDemand(
      DailySeries forcing,
      Method method,
      Thornthwaite formula,
      Phenology phenology,
      OptionalDouble latitude,
      OptionalInt shortestDay,
      Optional<InputException> lack) {
    this.lack = lack;
    this.method = method;
    this.forcing = forcing;
    this.formula = formula;
    this.phenology = phenology;
    this.latitude = latitude;
    this.shortestDay = shortestDay.orElseGet(() -> phenology == null ? 1 : findShortestDay());
  }

  /** Returns the demand in the forcing's evapotranspiration column. */
  public static DailyDemand given(DailySeries forcing) {
    return by(null, forcing);
  }

  /** Returns the demand by a method that stands in for that column. */
  public static DailyDemand by(Method method, DailySeries forcing) {
    return new DailyDemand(
        forcing, method, null, null, OptionalDouble.empty(), OptionalInt.empty(), Optional.empty());
  }

  /**
   * Returns Thornthwaite's demand.
   *
   * @param latitude in degrees north, to stand in for the forcing's photoperiod
   */
  public static DailyDemand computed(
      DailySeries forcing,
      Thornthwaite formula,
      Optional<Phenology> phenology,
      OptionalDouble latitude) {
    return new DailyDemand(
        forcing,
        null,
        formula,
        phenology.orElse(null),
        latitude,
        OptionalInt.empty(),
        Optional.empty());
  }

  /** Returns this demand as one that cannot be used until a checkpoint brings the monthly means. */
  public DailyDemand lacking(InputException complaint) {
    return new DailyDemand(
        forcing,
        method,
        formula,
        phenology,
        latitude,
        OptionalInt.of(shortestDay),
        Optional.of(complaint));
  }

  DailyDemand under(Climatology climatology) {
    return new DailyDemand(
        forcing,
        method,
        climatology.formula(),
        phenology,
        latitude,
        OptionalInt.of(climatology.shortestDay()),
        Optional.empty());
  }

  /** Throws the complaint of a demand that is {@link #lacking}. */
  public void requireKnown() {
    if (lack.isPresent()) {
      throw new InputException(lack.get().problems());
    }
  }

  /** Tells whether it follows from other weather. */
  public boolean isComputed() {
    return formula != null || method != null;
  }

  /** Returns a day's demand before any correction [mm], given its temperatures [degC]. */
  public double reference(int day, double mean, double lowest, double highest) {
    if (method != null) {
      return method.of(day, mean, lowest, highest);
    }
    return formula == null
        ? forcing.given(Series.EVAPOTRANSPIRATION, day)
        : formula.evapotranspiration(lowest, highest, photoperiod(day));
  }

  /** Returns the degree-days since the shortest day of the year, given yesterday's [K d]. */
  public double degreeDays(int day, double yesterday, double temperature) {
    LocalDate date = forcing.date(day);
    boolean newYear = growingYear(date) != growingYear(date.minusDays(1));
    return (newYear ? 0 : yesterday)
        + Phenology.degreeDays(temperature, phenology.baseTemperature());
  }

  public double senescence(int day) {
    boolean bounded = latitude.isEmpty();
    if (bounded && day >= forcing.days() && forcing.days() > 0) {
      // A forecast has no photoperiod of its own, so it takes last year's, or else the last day's.
      return senescence(day >= DAYS_IN_YEAR ? day - DAYS_IN_YEAR : forcing.days() - 1);
    }
    int before = bounded ? Math.max(day - 1, 0) : day - 1;
    int after = bounded ? Math.min(day + 1, forcing.days() - 1) : day + 1;
    double photoperiod = photoperiod(day);
    double lengthening = photoperiod(after) - photoperiod(before);
    return phenology.senescence(forcing.date(day).getDayOfYear(), photoperiod, lengthening);
  }

  private double photoperiod(int day) {
    return latitude.isPresent()
        ? Thornthwaite.photoperiod(latitude.getAsDouble(), forcing.date(day).getDayOfYear())
        : forcing.at(Series.PHOTOPERIOD, day);
  }

  private int growingYear(LocalDate date) {
    return date.getYear() - (date.getDayOfYear() < shortestDay ? 1 : 0);
  }

  private int findShortestDay() {
    if (latitude.isPresent()) {
      return latitude.getAsDouble() >= 0 ? DECEMBER_SOLSTICE : JUNE_SOLSTICE;
    }
    int shortest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int day = 0; day < forcing.days(); day++) {
      if (photoperiod(day) < least) {
        least = photoperiod(day);
        shortest = day;
      }
    }
    return forcing.date(shortest).getDayOfYear();
  }
}
