package org.thalweg.buckets.weather;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.Internal;
import org.thalweg.forcing.Measure;
import org.thalweg.model.Observed;

/** Daily series of one length, NaN where a value is missing. They are empty if a coupler feeds. */
@Internal
public final class DailySeries {

  /** A column of MNiShed's forcing file. */
  public enum Series {
    PRECIPITATION(0, "Precipitation [mm/day]"),
    DISCHARGE(1, "Discharge [m^3/s]"),
    EVAPOTRANSPIRATION(2, "Evapotranspiration [mm/day]"),
    TEMPERATURE(3, "Mean Temperature [C]"),
    MINIMUM_TEMPERATURE(4, "Minimum Temperature [C]"),
    MAXIMUM_TEMPERATURE(5, "Maximum Temperature [C]"),
    PHOTOPERIOD(6, "Photoperiod [hr]");

    /** Its position among the inputs that a checkpoint holds. */
    public final int slot;

    private final String header;

    Series(int slot, String header) {
      this.slot = slot;
      this.header = header;
    }

    /** Returns what it measures. */
    public Measure measure() {
      return switch (this) {
        case PRECIPITATION -> Measure.PRECIPITATION;
        case DISCHARGE -> Measure.DISCHARGE;
        case EVAPOTRANSPIRATION -> Measure.EVAPORATION;
        case TEMPERATURE -> Measure.TEMPERATURE;
        case MINIMUM_TEMPERATURE -> Measure.MINIMUM_TEMPERATURE;
        case MAXIMUM_TEMPERATURE -> Measure.MAXIMUM_TEMPERATURE;
        case PHOTOPERIOD -> Measure.PHOTOPERIOD;
      };
    }

    public String header() {
      return header;
    }
  }

  private final LocalDate start;
  private final Map<Series, double[]> columns;
  private final boolean derivesTemperature;
  private final int[] spans;
  private final Map<Series, DoubleUnaryOperator> corrections;

  /**
   * Takes over the arrays. Without a mean temperature, it is taken halfway between the extremes.
   */
  public DailySeries(LocalDate start, Map<Series, double[]> columns) {
    this(start, columns, new int[0], Map.of());
  }

  private DailySeries(
      LocalDate start,
      Map<Series, double[]> columns,
      int[] spans,
      Map<Series, DoubleUnaryOperator> corrections) {
    this.start = start;
    this.columns = new EnumMap<>(columns);
    this.spans = spans;
    this.corrections = corrections;
    this.derivesTemperature = !columns.containsKey(Series.TEMPERATURE) && hasExtremes();
  }

  /** Returns these with observed flows [m3 s-1]. A mean of several days stands in each of them. */
  public DailySeries with(Observed flows) {
    double[] daily = flows.values().clone();
    for (int day = 0; day < flows.spans().length; day++) {
      if (flows.spans()[day] > 1) {
        Arrays.fill(daily, day, day + flows.spans()[day], flows.values()[day]);
      }
    }
    Map<Series, double[]> more = new EnumMap<>(columns);
    more.put(Series.DISCHARGE, daily);
    return new DailySeries(start, more, flows.spans(), corrections);
  }

  /** Returns these under corrections, in place of any others. */
  public DailySeries corrected(Map<Series, DoubleUnaryOperator> by) {
    return new DailySeries(start, columns, spans, by);
  }

  /** Returns a value as the model gets it. */
  public double correct(Series series, double given) {
    return corrections.isEmpty() || !corrections.containsKey(series)
        ? given
        : corrections.get(series).applyAsDouble(given);
  }

  /** Returns what was observed from one day up to another, out of a value for each day. */
  Observed observed(double[] daily, int first, int end) {
    double[] values = Arrays.copyOfRange(daily, first, end);
    if (spans.length == 0) {
      return Observed.of(values);
    }
    int[] kept = new int[values.length];
    for (int day = 0; day < spans.length; day++) {
      int span = Math.max(spans[day], 1);
      for (int at = Math.max(day, first); span > 1 && at < Math.min(day + span, end); at++) {
        values[at - first] = at == day && day + span <= end ? daily[day] : Double.NaN;
      }
      if (day >= first && day < end) {
        kept[day - first] = day + span <= end ? span : 1;
      }
    }
    return new Observed(values, kept);
  }

  public static double midpoint(double lowest, double highest) {
    return (lowest + highest) / 2;
  }

  public boolean has(Series series) {
    return columns.containsKey(series) || (series == Series.TEMPERATURE && derivesTemperature);
  }

  public boolean hasExtremes() {
    return has(Series.MINIMUM_TEMPERATURE) && has(Series.MAXIMUM_TEMPERATURE);
  }

  public boolean derivesTemperature() {
    return derivesTemperature;
  }

  public int days() {
    return columns.get(Series.PRECIPITATION).length;
  }

  public LocalDate date(int day) {
    return start.plusDays(day);
  }

  /** Returns a corrected value, or NaN if there is no such column or day. */
  public double at(Series series, int day) {
    return correct(series, given(series, day));
  }

  /** Returns a value before its own correction. */
  public double given(Series series, int day) {
    if (series == Series.TEMPERATURE && derivesTemperature) {
      return midpoint(at(Series.MINIMUM_TEMPERATURE, day), at(Series.MAXIMUM_TEMPERATURE, day));
    }
    double[] column = columns.get(series);
    return column == null || day >= column.length ? Double.NaN : column[day];
  }

  /** Returns the mean temperature of each calendar month [degC]; NaN for one without values. */
  public double[] monthlyNormals() {
    double[] sums = new double[12];
    int[] counts = new int[12];
    for (int day = 0; day < days(); day++) {
      double temperature = at(Series.TEMPERATURE, day);
      if (!Double.isNaN(temperature)) {
        int month = date(day).getMonthValue() - 1;
        sums[month] += temperature;
        counts[month]++;
      }
    }
    for (int month = 0; month < sums.length; month++) {
      sums[month] /= counts[month];
    }
    return sums;
  }
}
