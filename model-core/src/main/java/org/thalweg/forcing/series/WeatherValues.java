package org.thalweg.forcing.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.thalweg.forcing.Climate;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Plausibility;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Turns a series of weather into one checked value for each step, the same way in every family. */
public final class WeatherValues {
  /** A negative depth smaller than this is rounding noise [mm]. */
  private static final double NOISE = 1e-3;

  /** The most dew in a record that is taken for no evaporation [mm]. */
  private static final double DEW = 5;

  static final String MIDWAY =
      "the mean temperature is taken halfway between the day's lowest and highest";

  private WeatherValues() {}

  /**
   * Returns the weather in its own units, in which water is a depth over the step.
   *
   * @throws org.thalweg.model.InputException at a gap that is not filled, or an impossible value
   */
  public static double[] of(
      Series series, Measure measure, Period period, Optional<Fill> fill, Notices notices) {
    Series converted = converted(filled(series, period, fill, notices), measure, period, notices);
    double[] values = perStep(converted.complete(period, fill, pick(measure)), measure, period);
    measure.weather().ifPresent(kind -> check(converted, kind, values, period, notices));
    return values;
  }

  /** Returns the same with NaN in the gaps that are not filled. */
  public static double[] withGaps(
      Series series, Measure measure, Period period, Optional<Fill> fill, Notices notices) {
    return withGaps(series, measure, period, fill, notices, notices);
  }

  /**
   * Returns the same with NaN in the gaps.
   *
   * @param conversions hears of the conversion, which stations have in common
   */
  static double[] withGaps(
      Series series,
      Measure measure,
      Period period,
      Optional<Fill> fill,
      Notices conversions,
      Notices notices) {
    Series converted =
        converted(filled(series, period, fill, notices), measure, period, conversions);
    double[] values = perStep(converted.over(period, pick(measure)), measure, period);
    measure.weather().ifPresent(kind -> check(converted, kind, values, period, notices));
    return values;
  }

  /** Returns the series with the gaps filled that a config wants filled. */
  public static Series filled(Series series, Period period, Optional<Fill> fill, Notices notices) {
    return fill.map(how -> Gaps.filled(series, how, period, notices)).orElse(series);
  }

  /** Water without units is a depth over its record. It leaves as a rate, to be averaged. */
  private static Series converted(Series series, Measure measure, Period period, Notices notices) {
    if (!measure.isDepth()) {
      return measure.units().isEmpty() ? series : series.in(measure.units(), notices);
    }
    Series stated = series.labelled(series.units().or(() -> Optional.of("mm")));
    return withoutSlightNegatives(stated.in(rateUnits(period), notices), measure, notices);
  }

  /**
   * Takes rounding noise in a depth for 0, and so the dew in the potential evapotranspiration of
   * reanalyses. If more than a tenth of that is negative, its sign is in doubt and it stays.
   */
  public static Series withoutSlightNegatives(Series depths, Measure measure, Notices notices) {
    double gained = -Arrays.stream(depths.values).filter(value -> value < 0).sum();
    if (gained == 0 || !measure.isDepth()) {
      return depths;
    }
    boolean dew =
        measure.equals(Measure.EVAPORATION)
            && 10 * gained < Arrays.stream(depths.values).filter(value -> value > 0).sum();
    double least = dew ? -DEW : -NOISE;
    long count = Arrays.stream(depths.values).filter(value -> value < 0 && value >= least).count();
    if (count > 0) {
      notices.warn(depths.subject() + count + " slightly negative values are taken as 0");
    }
    return depths.map(value -> value < 0 && value >= least ? 0 : value);
  }

  private static String rateUnits(Period period) {
    int seconds = period.clock().stepSeconds();
    if (period.months() > 0 || seconds == Clock.SECONDS_PER_DAY) {
      return "mm d-1";
    }
    return seconds == 3600
        ? "mm h-1"
        : seconds % 60 == 0 ? "mm/" + seconds / 60 + "min" : "mm/" + seconds + "s";
  }

  private static double[] perStep(double[] rates, Measure measure, Period period) {
    for (int step = 0; measure.isDepth() && period.months() > 0 && step < rates.length; step++) {
      rates[step] *= (period.end(step) - period.start(step)) / (double) Clock.SECONDS_PER_DAY;
    }
    return rates;
  }

  private static DoubleBinaryOperator pick(Measure measure) {
    if (measure.equals(Measure.MINIMUM_TEMPERATURE)) {
      return Math::min;
    }
    return measure.equals(Measure.MAXIMUM_TEMPERATURE) ? Math::max : null;
  }

  /**
   * Refuses an impossible value, and warns of values that are unlikely as a whole.
   *
   * @param values for each step, in the weather's units; NaN is passed over
   */
  public static void check(
      Series series, Weather kind, double[] values, Period period, Notices notices) {
    int seconds = period.clock().stepSeconds();
    Range bounds = Plausibility.bounds(kind, seconds);
    Plausibility whole = new Plausibility(kind, seconds);
    boolean any = false;
    for (int step = 0; step < values.length; step++) {
      if (bounds.contains(values[step])) {
        whole.add(values[step]);
        any |= values[step] != 0;
      } else if (!Double.isNaN(values[step])) {
        throw series.fault(
            period,
            step,
            Plausibility.impossible(kind, values[step], bounds),
            Climate.advice(kind, values[step]));
      }
    }
    if (any) {
      whole
          .doubt()
          .ifPresent(
              doubt ->
                  notices.warn(
                      series.subject()
                          + doubt
                          + (doubt.contains("running")
                              ? "; if they are, add 'accumulated: true'"
                              : "")));
    }
  }

  /** Returns the series halfway between the day's lowest and highest temperatures. */
  public static Series midway(Series lowest, Series highest, Notices notices) {
    Period period = Steps.spanning(List.of(lowest, highest));
    String units = Measure.TEMPERATURE.units();
    double[] low = lowest.in(units, notices).over(period);
    double[] high = highest.in(units, notices).over(period);
    if (Arrays.equals(low, high) && low.length > 1) {
      notices.warn(
          lowest.subject()
              + "it equals the highest temperature on every day, so any formula of the daily range gives nothing");
    }
    Arrays.setAll(low, step -> (low[step] + high[step]) / 2);
    notices.note(MIDWAY);
    return Series.of(
        lowest.file(),
        "the mean of the lowest and highest temperature",
        period,
        low,
        Optional.of(units));
  }
}
