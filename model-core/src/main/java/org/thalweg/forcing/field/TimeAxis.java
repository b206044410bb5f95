package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Calendar;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * When the records of one file are, in the seconds of its calendar.
 *
 * @param times each record's stamp or, if {@code width} is not 0, the middle of its bounds; rising
 * @param width the length of the first record by its bounds, or 0 if there are no usable bounds
 */
record TimeAxis(Path file, String name, Calendar calendar, long[] times, long width) {
  static final int MOST_RECORDS = 10_000_000;

  /** Finds the variable that dates the records, whatever it and its dimension are called. */
  static NetcdfVariable timeOf(NetcdfFile file, NetcdfVariable data) {
    List<NetcdfVariable> candidates = new ArrayList<>();
    for (String name : file.names()) {
      NetcdfVariable variable = file.variable(name);
      boolean timeLike =
          name.equals("time") || TimeUnits.resemble(variable.text("units").orElse(""));
      if (timeLike && variable.shape().length == 1 && dimensionOf(variable, data) >= 0) {
        candidates.add(variable.dimensions().contains(name) ? 0 : candidates.size(), variable);
      }
    }
    Optional<NetcdfVariable> longest = Optional.empty();
    for (NetcdfVariable candidate : candidates) {
      if (longest.isEmpty() || candidate.shape()[0] > longest.get().shape()[0]) {
        longest = Optional.of(candidate);
      }
    }
    if (longest.isEmpty()) {
      throw data.fault(
          "none of its dimensions " + data.dimensions() + " has a time variable",
          "add one with units such as 'days since 1990-01-01'");
    }
    return longest.get();
  }

  /** Returns the dimension of the data that a time variable dates, or -1. */
  static int dimensionOf(NetcdfVariable time, NetcdfVariable data) {
    int shared = data.dimensions().indexOf(time.dimensions().get(0));
    boolean firstByLength =
        time.name().equals("time")
            && data.shape().length == 3
            && data.shape()[0] == time.shape()[0];
    return shared < 0 && firstByLength ? 0 : shared;
  }

  static TimeAxis read(NetcdfFile file, NetcdfVariable time, Notices notices) {
    int count = time.shape()[0];
    if (count == 0 || count > MOST_RECORDS) {
      throw time.fault(
          "it has " + count + " records", "use files with 1 to " + MOST_RECORDS + " records each");
    }
    try {
      Calendar calendar = Calendar.named(time.text("calendar").orElse("standard"));
      TimeUnits units = new TimeUnits(time.text("units").orElse(""), calendar);
      long[] stamps = seconds(time, units);
      TimeAxis axis = new TimeAxis(file.path(), time.name(), calendar, stamps, 0);
      axis.requireRising();
      // A file that starts at its local midnight has been cut into local days.
      int zone = Math.floorMod(stamps[0], Clock.SECONDS_PER_DAY) == 0 ? 0 : units.zoneSeconds();
      Optional<NetcdfVariable> bounds =
          file.find(time.text("bounds").orElse(time.name() + "_bnds"));
      if (bounds.isPresent()) {
        axis = axis.bounded(bounds.get(), units, notices);
      }
      for (int i = 0; i < count; i++) {
        axis.times[i] -= zone;
      }
      return axis;
    } catch (IllegalArgumentException e) {
      throw time.fault(
          e.getMessage(),
          "give every record a time, with units such as 'days since 1990-01-01' and a CF calendar");
    }
  }

  private static long[] seconds(NetcdfVariable variable, TimeUnits units) {
    double[] values = Packing.of(variable).unpack(variable.readAll());
    long[] seconds = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        throw new IllegalArgumentException("value " + (i + 1) + " is missing");
      }
      seconds[i] = units.seconds(values[i]);
    }
    return seconds;
  }

  private void requireRising() {
    for (int i = 1; i < times.length; i++) {
      if (times[i] <= times[i - 1]) {
        throw fault(
            "record " + (i + 1) + ", at " + at(i) + ", does not come after the one at " + at(i - 1),
            "sort the records by time and drop the repeated ones");
      }
    }
  }

  /** Returns the axis by its bounds, unless they are empty or do not lie around the stamps. */
  private TimeAxis bounded(NetcdfVariable bounds, TimeUnits units, Notices notices) {
    long[] edges = edges(bounds, units);
    long[] middles = new long[times.length];
    boolean usable = edges.length > 0;
    for (int i = 0; usable && i < times.length; i++) {
      long lower = Math.min(edges[2 * i], edges[2 * i + 1]);
      long upper = Math.max(edges[2 * i], edges[2 * i + 1]);
      if (lower == upper) {
        return this;
      }
      middles[i] = Math.floorDiv(lower + upper, 2);
      // A day from noon to noon has its middle at midnight: let the stamp say whose it is.
      if (Math.floorMod(middles[i], Clock.SECONDS_PER_DAY) == 0 && times[i] < middles[i]) {
        middles[i]--;
      }
      usable =
          Math.abs(times[i] - middles[i]) <= upper - lower
              && (i == 0 || middles[i] > middles[i - 1]);
    }
    if (!usable) {
      notices.warn(
          file + ": '" + bounds.name() + "' does not bound the time stamps, and is not used.");
      return this;
    }
    return new TimeAxis(file, name, calendar, middles, Math.abs(edges[1] - edges[0]));
  }

  private long[] edges(NetcdfVariable bounds, TimeUnits ofStamps) {
    if (!Arrays.equals(bounds.shape(), new int[] {times.length, 2})) {
      return new long[0];
    }
    try {
      String own = bounds.text("units").orElse("");
      return seconds(bounds, TimeUnits.resemble(own) ? new TimeUnits(own, calendar) : ofStamps);
    } catch (IllegalArgumentException e) {
      return new long[0];
    }
  }

  int size() {
    return times.length;
  }

  LocalDateTime at(int record) {
    return calendar.instant(times[record]);
  }

  /**
   * Returns the usual seconds from one record to the next, unmoved by gaps and by stamps that were
   * rounded to single precision. It is 0 for a single record without bounds.
   */
  double spacing() {
    if (times.length == 1) {
      return (double) width;
    }
    long[] steps = new long[times.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = times[i + 1] - times[i];
    }
    Arrays.sort(steps);
    long median = steps[(steps.length - 1) / 2];
    double sum = 0;
    int count = 0;
    for (long step : steps) {
      if (4 * Math.abs(step - median) <= median) {
        sum += (double) step;
        count++;
      }
    }
    return sum / count;
  }

  InputException fault(String cause, String remedy) {
    return new InputException(file, "variable '" + name + "'", cause, remedy);
  }
}
