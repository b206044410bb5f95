package org.thalweg.buckets.weather;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import org.thalweg.Internal;
import org.thalweg.forcing.Measure;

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

  /**
   * Takes over the arrays. Without a mean temperature, it is taken halfway between the extremes.
   */
  public DailySeries(LocalDate start, Map<Series, double[]> columns) {
    this.start = start;
    this.columns = new EnumMap<>(columns);
    this.derivesTemperature = !has(Series.TEMPERATURE) && hasExtremes();
    if (derivesTemperature) {
      double[] mean = new double[days()];
      for (int day = 0; day < mean.length; day++) {
        mean[day] =
            midpoint(at(Series.MINIMUM_TEMPERATURE, day), at(Series.MAXIMUM_TEMPERATURE, day));
      }
      this.columns.put(Series.TEMPERATURE, mean);
    }
  }

  public static double midpoint(double lowest, double highest) {
    return (lowest + highest) / 2;
  }

  public boolean has(Series series) {
    return columns.containsKey(series);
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

  /** Returns a value, or NaN if there is no such column or day. */
  public double at(Series series, int day) {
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
