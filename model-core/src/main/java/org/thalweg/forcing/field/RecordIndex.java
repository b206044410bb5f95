package org.thalweg.forcing.field;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;

/** Which record of which file holds each record of a period. */
final class RecordIndex {
  private static final int DAY = Clock.SECONDS_PER_DAY;

  private final List<TimeAxis> axes;
  private final LocalDateTime start;
  private final int seconds;
  private final int[] files;
  private final int[] records;

  /** The start of each record of each file, in its calendar's seconds. */
  private final long[][] starts;

  /**
   * Dates the records.
   *
   * @param endStamped whether stamps without bounds are known to end their records
   */
  RecordIndex(
      List<TimeAxis> axes, LocalDateTime start, LocalDateTime end, boolean endStamped, Log log) {
    this.axes = axes;
    this.start = start;
    this.seconds = recordSeconds(axes);
    boolean ending = endStamped || seemsEndStamped(earliest());
    report(ending, log);
    this.starts = new long[axes.size()][];
    long available = 0;
    for (int file = 0; file < starts.length; file++) {
      starts[file] = starts(axes.get(file), ending);
      available += starts[file].length;
    }
    if (start.toLocalTime().toSecondOfDay() % seconds != 0) {
      throw earliest()
          .fault(
              "its records last "
                  + Words.duration(seconds)
                  + ", and the run starts inside one, at "
                  + start,
              "start the run at the start of a record");
    }
    long wanted = (Duration.between(start, end).toSeconds() + seconds - 1) / seconds;
    // A period far longer than the files fails at its first gap, before these fill up.
    this.files =
        new int[(int) Math.min(wanted, Math.min(2 * available + DAY, Integer.MAX_VALUE - 8))];
    this.records = new int[files.length];
    for (int record = 0; record < wanted; record++) {
      locate(record, end);
    }
  }

  private TimeAxis earliest() {
    TimeAxis earliest = axes.get(0);
    for (TimeAxis axis : axes) {
      earliest = axis.at(0).isBefore(earliest.at(0)) ? axis : earliest;
    }
    return earliest;
  }

  private static int recordSeconds(List<TimeAxis> axes) {
    int seconds = 0;
    for (TimeAxis axis : axes) {
      int own = axis.size() == 1 ? 0 : wholeSeconds(axis, axis.spacing());
      if (own != 0 && seconds != 0 && own != seconds) {
        throw axis.fault(
            "its records last "
                + Words.duration(own)
                + ", and those of the files before it "
                + Words.duration(seconds),
            "give all the files of a variable the same step");
      }
      seconds = Math.max(seconds, own);
    }
    return seconds > 0 ? seconds : secondsOfSingleRecords(axes);
  }

  /** Takes the step from one file to the next, or else a single record's bounds, or else a day. */
  private static int secondsOfSingleRecords(List<TimeAxis> axes) {
    TimeAxis first = axes.get(0);
    long[] times =
        axes.stream()
            .sorted(Comparator.comparing(axis -> axis.at(0)))
            .mapToLong(axis -> axis.times()[0])
            .distinct()
            .toArray();
    double spacing =
        new TimeAxis(first.file(), first.name(), first.calendar(), times, first.width()).spacing();
    return spacing == 0 ? DAY : wholeSeconds(first, spacing);
  }

  private static int wholeSeconds(TimeAxis axis, double spacing) {
    int seconds = (int) Math.round(DAY / Math.max(1, Math.rint(DAY / spacing)) / 60) * 60;
    if (seconds == 0 || DAY % seconds != 0 || Math.abs(spacing - seconds) > 0.05 * seconds) {
      throw axis.fault(
          "its records are " + Words.duration(spacing) + " apart",
          "use daily records, or ones of whole minutes that divide a day, and check the time units");
    }
    return seconds;
  }

  /** Tells whether records shorter than a day start one step after midnight, as mHM allows. */
  private boolean seemsEndStamped(TimeAxis first) {
    return seconds < DAY / 2
        && first.width() == 0
        && Math.abs(Math.floorMod(first.times()[0], DAY) - seconds) < seconds / 4;
  }

  private void report(boolean ending, Log log) {
    TimeAxis first = earliest();
    if (!first.calendar().mapping().isEmpty()) {
      log.note("its calendar is " + first.calendar() + ", so " + first.calendar().mapping());
    }
    long timeOfDay = Math.floorMod(first.times()[0], DAY);
    if (first.width() > 0) {
      log.note("records are dated by their time bounds");
    } else if (ending) {
      log.note("each time stamp is taken as the end of its record");
    } else if (seconds < DAY && timeOfDay >= seconds) {
      log.note(
          "the first record is at "
              + first.at(0).toLocalTime()
              + " and is read there; mHM would move it to midnight");
    } else if (seconds == DAY && timeOfDay == 0 && endsYears(first)) {
      log.warn(
          "its stamps run from 2 January to 1 January, and each is taken as the day it names;"
              + " if they mark the ends of days, add time bounds");
    }
  }

  private static boolean endsYears(TimeAxis axis) {
    return MonthDay.from(axis.at(0)).equals(MonthDay.of(1, 2))
        && MonthDay.from(axis.at(axis.size() - 1)).equals(MonthDay.of(1, 1));
  }

  private long[] starts(TimeAxis axis, boolean ending) {
    // A stamp that rounding has moved off the edge of its record must not slip into the next.
    long slack = seconds < DAY ? seconds / 8 : 0;
    long shift = ending && axis.width() == 0 ? -slack - 1 : slack;
    long[] own = new long[axis.size()];
    for (int i = 0; i < own.length; i++) {
      own[i] = Math.floorDiv(axis.times()[i] + shift, seconds) * seconds;
      if (i > 0 && own[i] == own[i - 1]) {
        throw axis.fault(
            "the records at "
                + axis.at(i - 1)
                + " and "
                + axis.at(i)
                + " fall in the same step of "
                + Words.duration(seconds),
            "give the file one record per step");
      }
    }
    return own;
  }

  /** Looks in the file of the record before, then in the others. */
  private void locate(int record, LocalDateTime end) {
    LocalDateTime time = at(record);
    int from = record == 0 ? 0 : files[record - 1];
    for (int tried = 0; tried < starts.length; tried++) {
      int file = (from + tried) % starts.length;
      int index = Arrays.binarySearch(starts[file], axes.get(file).calendar().seconds(time));
      if (index >= 0) {
        files[record] = file;
        records[record] = index;
        return;
      }
    }
    throw uncovered(time, end);
  }

  private InputException uncovered(LocalDateTime time, LocalDateTime end) {
    int nearest = axes.indexOf(earliest());
    for (int file = 0; file < starts.length; file++) {
      if (!startOf(file, 0).isAfter(time) && startOf(file, 0).isAfter(startOf(nearest, 0))) {
        nearest = file;
      }
    }
    return axes.get(nearest)
        .fault(
            "there is no record for "
                + Words.date(time, seconds)
                + "; the file runs from "
                + Words.date(startOf(nearest, 0), seconds)
                + " to "
                + Words.date(startOf(nearest, starts[nearest].length - 1), seconds)
                + ", and the run, with its warm-up, needs "
                + Words.date(start, seconds)
                + " to "
                + Words.date(end.minusSeconds(seconds), seconds),
            "supply the missing records, or choose a period that the forcing covers");
  }

  private LocalDateTime startOf(int file, int record) {
    return axes.get(file).calendar().instant(starts[file][record]);
  }

  /** Returns the length of a record. */
  int seconds() {
    return seconds;
  }

  int size() {
    return files.length;
  }

  /** Returns when a record of the period starts. */
  LocalDateTime at(int record) {
    return start.plusSeconds((long) record * seconds);
  }

  /** Returns the position among the files of the one that holds a record of the period. */
  int file(int record) {
    return files[record];
  }

  /** Returns a record's index in its file. */
  int recordInFile(int record) {
    return records[record];
  }

  /** Returns the first record of the period that two files both hold, or -1. */
  int firstOverlap() {
    for (int file = 0; starts.length > 1 && file < starts.length; file++) {
      for (long own : starts[file]) {
        long since = Duration.between(start, axes.get(file).calendar().instant(own)).toSeconds();
        if (since >= 0 && since / seconds < size() && files[(int) (since / seconds)] != file) {
          return (int) (since / seconds);
        }
      }
    }
    return -1;
  }
}
