package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Words;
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
 * @param shift what was added to the file's times to bring them into the run's time zone
 */
public record TimeAxis(
    Path file, String name, Calendar calendar, long[] times, long width, int shift) {
  private static final int DAY = Clock.SECONDS_PER_DAY;

  /** ECMWF's names of what adds up over the hours before a stamp. */
  private static final Set<String> ECMWF_TOTALS =
      Set.of("tp", "cp", "lsp", "sf", "e", "pev", "ro", "ssr", "ssrd", "str", "strd");

  static final int MOST_RECORDS = 10_000_000;

  /** Finds the variable that dates the records, whatever it and its dimension are called. */
  public static NetcdfVariable timeOf(NetcdfFile file, NetcdfVariable data) {
    return find(file, data)
        .orElseThrow(
            () ->
                data.fault(
                    "none of its dimensions " + data.dimensions() + " has a time variable",
                    "add one with units such as 'days since 1990-01-01'"));
  }

  /** Returns the variable that dates the records, if there is one. */
  public static Optional<NetcdfVariable> find(NetcdfFile file, NetcdfVariable data) {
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
    return longest;
  }

  /** Returns the dimension of the data that a time variable dates, or -1. */
  public static int dimensionOf(NetcdfVariable time, NetcdfVariable data) {
    int shared = data.dimensions().indexOf(time.dimensions().get(0));
    boolean firstByLength =
        time.name().equals("time")
            && data.shape().length == 3
            && data.shape()[0] == time.shape()[0];
    return shared < 0 && firstByLength ? 0 : shared;
  }

  /**
   * Reads the times, in the run's time zone.
   *
   * @param trusted whether the file means its time zone. In one made for mHM, which ignores zones,
   *     times that start at the local midnight stay as they are
   */
  public static TimeAxis read(
      NetcdfFile file, NetcdfVariable time, Dating dating, boolean trusted, Notices notices) {
    int count = time.shape()[0];
    if (count == 0 || count > MOST_RECORDS) {
      throw time.fault(
          "it has " + count + " records", "use files with 1 to " + MOST_RECORDS + " records each");
    }
    try {
      Calendar calendar =
          dating
              .calendar()
              .orElseGet(() -> Calendar.named(time.text("calendar").orElse("standard")));
      TimeUnits units = new TimeUnits(time.text("units").orElse(""), calendar);
      long[] stamps = seconds(time, units);
      TimeAxis axis = new TimeAxis(file.path(), time.name(), calendar, stamps, 0, 0);
      axis.requireRising();
      Optional<NetcdfVariable> bounds =
          file.find(time.text("bounds").orElse(time.name() + "_bnds"));
      if (bounds.isPresent()) {
        axis = axis.bounded(bounds.get(), units, notices);
      }
      return axis.inZone(
          units.zoneSeconds(), Math.floorMod(stamps[0], DAY) == 0, dating, trusted, notices);
    } catch (IllegalArgumentException e) {
      throw time.fault(
          e.getMessage(),
          "give every record a time, with units such as 'days since 1990-01-01' and a CF calendar");
    }
  }

  private TimeAxis inZone(
      int own, boolean fromMidnight, Dating dating, boolean trusted, Notices notices) {
    int wanted = dating.zone().map(ZoneOffset::getTotalSeconds).orElse(0);
    boolean wholeDays = size() == 1 ? width == 0 || width >= DAY : spacing() > 0.95 * DAY;
    // Days that were cut at the local midnight cannot be cut again.
    if ((fromMidnight && (wholeDays || !trusted)) || (wholeDays && own == 0)) {
      if (own != wanted) {
        notices.note(
            file
                + ": its times are used as written, and their zone, "
                + Dating.zoneName(own)
                + ", is dropped.");
      }
      return this;
    } else if (own != wanted) {
      notices.note(
          file
              + ": its times are converted from "
              + Dating.zoneName(own)
              + " to "
              + Dating.zoneName(wanted)
              + ".");
    }
    return new TimeAxis(
        file,
        name,
        calendar,
        Arrays.stream(times).map(time -> time + wanted - own).toArray(),
        width,
        wanted - own);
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
    return new TimeAxis(file, name, calendar, middles, Math.abs(edges[1] - edges[0]), shift);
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

  public int size() {
    return times.length;
  }

  LocalDateTime at(int record) {
    return calendar.instant(times[record]);
  }

  /**
   * Returns the usual seconds from one record to the next, unmoved by gaps and by stamps that were
   * rounded to single precision. It is 0 for a single record without bounds.
   */
  public double spacing() {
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

  /** Returns the length of records that are about so far apart, which must divide a day [s]. */
  public int wholeSeconds(double spacing) {
    int seconds = (int) Math.round(DAY / Math.max(1, Math.rint(DAY / spacing)) / 60) * 60;
    if (seconds == 0 || DAY % seconds != 0 || Math.abs(spacing - seconds) > 0.05 * seconds) {
      throw fault(
          "its records are " + Words.duration(spacing) + " apart",
          "use daily records, or ones of whole minutes that divide a day, and check the time units");
    }
    return seconds;
  }

  /** Tells whether records shorter than a day start one step after midnight, as mHM allows. */
  public boolean seemsEndStamped(int seconds) {
    return seconds < DAY / 2
        && width == 0
        && Math.abs(Math.floorMod(times[0] - shift, DAY) - seconds) < seconds / 4;
  }

  /** Tells whether these are ECMWF's totals over the hours before each stamp, not days of them. */
  public boolean isTotalUpToStamp(NetcdfFile in, NetcdfVariable data) {
    boolean converted = in.text("history").orElse("").contains("grib_to_netcdf");
    // The older converter keeps no mark of an accumulation but the variable's name.
    boolean total =
        data.text("GRIB_stepType").equals(Optional.of("accum"))
            || (converted && ECMWF_TOTALS.contains(data.name()));
    return total && size() > 1 && spacing() < DAY / 2.0;
  }

  /** Returns the start of each record of that length, in the calendar's seconds. */
  public long[] starts(int seconds, boolean ending) {
    // A stamp that rounding has moved off the edge of its record must not slip into the next.
    long slack = seconds < DAY ? seconds / 8 : 0;
    long nudge = ending && width == 0 ? -slack - 1 : slack;
    long[] own = new long[size()];
    for (int i = 0; i < own.length; i++) {
      own[i] = Math.floorDiv(times[i] + nudge, seconds) * seconds;
      if (i > 0 && own[i] == own[i - 1]) {
        throw fault(
            "the records at "
                + at(i - 1)
                + " and "
                + at(i)
                + " fall in the same step of "
                + Words.duration(seconds),
            "give the file one record per step");
      }
    }
    return own;
  }

  InputException fault(String cause, String remedy) {
    return new InputException(file, "variable '" + name + "'", cause, remedy);
  }
}
