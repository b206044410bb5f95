package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.geometry.AxisFit;
import org.thalweg.forcing.field.geometry.AxisMatch;
import org.thalweg.forcing.field.geometry.Dimensions;
import org.thalweg.forcing.field.geometry.Footprint;
import org.thalweg.forcing.field.geometry.PlacedVariable;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/**
 * Daily, monthly or yearly maps that may have gaps, such as leaf area or observed soil moisture.
 * They are placed as for {@link Placement#BY_POSITION_UNLESS_AXES_FIT} and keep the file's units.
 * Threads may share a series, and no file stays open between calls.
 */
public final class GriddedSeries {
  private final PlacedVariable part;
  private final int cells;

  /** The file's record for each interval, or -1. */
  private final int[] records;

  private final Cursor cursor = new Cursor();

  private GriddedSeries(PlacedVariable part, int cells, int[] records) {
    this.part = part;
    this.cells = cells;
    this.records = records;
  }

  /**
   * Opens the maps from the interval that holds one day to the interval that holds another.
   *
   * @param interval days, months or years
   * @throws org.thalweg.model.InputException if the file has another interval, or does not reach
   *     from the first to the last
   */
  public static GriddedSeries open(
      Path path,
      String variable,
      Raster grid,
      ChronoUnit interval,
      LocalDate first,
      LocalDate last,
      Notices notices) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(variable);
      NetcdfVariable time = TimeAxis.timeOf(file, data);
      int[] records =
          records(TimeAxis.read(file, time, Dating.BY_FILE, false, notices), interval, first, last);
      Dimensions layout = Dimensions.of(file, data, TimeAxis.dimensionOf(time, data));
      Log log = new Log(notices, List.of(path), variable);
      Footprint footprint =
          new AxisFit(data, layout, grid, Math.max(0, records[0]), log).footprint();
      return new GriddedSeries(new PlacedVariable(data, layout, footprint), grid.size(), records);
    }
  }

  /**
   * Opens maps that have no dates, such as the twelve months of a mean year, in the file's order.
   */
  public static GriddedSeries undated(Path path, String variable, Raster grid, Notices notices) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(variable);
      int[] shape = data.shape();
      if (shape.length < 3 || shape[0] < 1 || shape[0] > TimeAxis.MOST_RECORDS) {
        throw data.fault(
            "its shape " + Arrays.toString(shape) + " is not that of a series of maps",
            "store it as (time, y, x)");
      }
      Dimensions layout = Dimensions.of(file, data, 0);
      Log log = new Log(notices, List.of(path), variable);
      Footprint footprint = new AxisFit(data, layout, grid, 0, log).footprint();
      return new GriddedSeries(
          new PlacedVariable(data, layout, footprint),
          grid.size(),
          AxisMatch.byPosition(shape[0]).indices());
    }
  }

  private static int[] records(
      TimeAxis axis, ChronoUnit interval, LocalDate first, LocalDate last) {
    long[] numbers = numbers(axis, interval);
    int[] records = new int[(int) interval.between(startOf(first, interval), last) + 1];
    for (int index = 0; index < records.length; index++) {
      LocalDate date = startOf(first, interval).plus(index, interval);
      long number =
          interval == ChronoUnit.DAYS
              ? Math.floorDiv(axis.calendar().seconds(date.atStartOfDay()), Clock.SECONDS_PER_DAY)
              : number(date, interval);
      if (number < numbers[0] || number > numbers[numbers.length - 1]) {
        throw axis.fault(
            "its records run from "
                + axis.at(0).toLocalDate()
                + " to "
                + axis.at(axis.size() - 1).toLocalDate()
                + ", and the run needs "
                + first
                + " to "
                + last,
            "supply the missing records, or choose a period that the file covers");
      }
      records[index] = Math.max(-1, Arrays.binarySearch(numbers, number));
    }
    return records;
  }

  /**
   * Numbers each record's interval. Evenly spaced records are counted from the first, as in mHM.
   */
  private static long[] numbers(TimeAxis axis, ChronoUnit interval) {
    double length = (double) interval.getDuration().toSeconds();
    long[] numbers = new long[axis.size()];
    boolean wrongInterval =
        axis.size() > 1
            && Math.abs(axis.spacing() / length - 1) > 0.1
            && (axis.spacing() < length || axis.spacing() > 6 * length);
    boolean even = true;
    for (int i = 0; i < numbers.length && !wrongInterval; i++) {
      even &= i == 0 || Math.abs((axis.times()[i] - axis.times()[i - 1]) / length - 1) < 0.1;
      if (even && i > 0) {
        numbers[i] = numbers[i - 1] + 1;
      } else if (interval == ChronoUnit.DAYS) {
        numbers[i] = Math.floorDiv(axis.times()[i], Clock.SECONDS_PER_DAY);
      } else {
        numbers[i] = number(axis.at(i).toLocalDate(), interval);
      }
      wrongInterval = i > 0 && numbers[i] <= numbers[i - 1];
    }
    if (wrongInterval) {
      throw axis.fault(
          "its records are "
              + Words.duration(axis.spacing())
              + " apart, but they should be "
              + interval.toString().toLowerCase(Locale.ROOT),
          "make the configured time step agree with the file");
    }
    return numbers;
  }

  private static long number(LocalDate date, ChronoUnit interval) {
    return interval == ChronoUnit.YEARS
        ? date.getYear()
        : 12L * date.getYear() + date.getMonthValue();
  }

  private static LocalDate startOf(LocalDate date, ChronoUnit interval) {
    return switch (interval) {
      case DAYS -> date;
      case MONTHS -> date.withDayOfMonth(1);
      case YEARS -> date.withDayOfYear(1);
      default -> throw new IllegalArgumentException("a series cannot step in " + interval);
    };
  }

  /** Returns the number of intervals. */
  public int size() {
    return records.length;
  }

  /** Reads one interval's value for each active cell, with NaN for what is missing. */
  public synchronized void read(int index, double[] packed) {
    if (records[index] < 0) {
      Arrays.fill(packed, 0, cells, Double.NaN);
    } else {
      cursor.read(part, records[index], packed);
    }
  }
}
