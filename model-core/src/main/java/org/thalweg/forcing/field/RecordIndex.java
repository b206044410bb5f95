package org.thalweg.forcing.field;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;

/** Which record of which file holds each record of a period. */
final class RecordIndex {
  private static final int DAY = Clock.SECONDS_PER_DAY;

  private final FieldRequest request;
  private final List<TimeAxis> axes;
  private final LocalDateTime start;
  private final int seconds;
  private final int[] files;
  private final int[] records;

  /** The records that no file has, and that are to be filled. */
  private final BitSet absent = new BitSet();

  /** The start of each record of each file, in its calendar's seconds. */
  private final long[][] starts;

  /**
   * Dates the records.
   *
   * @param endStamped whether stamps without bounds are known to end their records
   */
  RecordIndex(List<TimeAxis> axes, FieldRequest request, boolean endStamped, Log log) {
    LocalDateTime end = request.end();
    this.request = request;
    this.axes = axes;
    this.start = request.start();
    this.seconds = recordSeconds(axes);
    boolean ending =
        request.dating().endStamped().orElse(endStamped || earliest().seemsEndStamped(seconds));
    report(ending, log);
    this.starts = new long[axes.size()][];
    long available = 0;
    for (int file = 0; file < starts.length; file++) {
      starts[file] = axes.get(file).starts(seconds, ending);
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
        new int
            [(int)
                Math.min(
                    wanted,
                    Math.min(
                        request.fill().isPresent() ? wanted : 2 * available + DAY,
                        Integer.MAX_VALUE - 8))];
    this.records = new int[files.length];
    for (int record = 0; record < wanted; record++) {
      locate(record, end, log);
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
      int own = axis.size() == 1 ? 0 : axis.wholeSeconds(axis.spacing());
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
        new TimeAxis(first.file(), first.name(), first.calendar(), times, first.width(), 0)
            .spacing();
    return spacing == 0 ? DAY : first.wholeSeconds(spacing);
  }

  private void report(boolean ending, Log log) {
    TimeAxis first = earliest();
    if (!first.calendar().mapping().isEmpty()) {
      log.note("its calendar is " + first.calendar() + ", so " + first.calendar().mapping());
    }
    long timeOfDay = Math.floorMod(first.times()[0], DAY);
    if (first.width() > 0) {
      log.note("records are dated by their time bounds");
    } else if (ending || seconds < DAY || request.placement().byArea()) {
      log.note(request.dating().describe(ending, seconds == DAY));
    }
    if (first.width() > 0 || ending || request.dating().endStamped().isPresent()) {
      return;
    } else if (seconds < DAY && timeOfDay >= seconds && !request.placement().byArea()) {
      log.note(
          "the first record is at "
              + first.at(0).toLocalTime()
              + " and is read there; mHM would move it to midnight");
    } else if (seconds == DAY && timeOfDay == 0 && endsYears(first)) {
      log.warn(
          "its stamps run from 2 January to 1 January, and each is taken as the day it names;"
              + " if they mark the ends of days, add time bounds"
              + (request.placement().byArea() ? " or 'stamps: end'" : ""));
    }
  }

  private static boolean endsYears(TimeAxis axis) {
    return MonthDay.from(axis.at(0)).equals(MonthDay.of(1, 2))
        && MonthDay.from(axis.at(axis.size() - 1)).equals(MonthDay.of(1, 1));
  }

  /** Looks in the file of the record before, then in the others. */
  private void locate(int record, LocalDateTime end, Log log) {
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
    boolean leapYear =
        seconds == DAY
            && Calendar.endsShortLeapYear(time)
            && record > 0
            && records[record - 1] >= 364;
    boolean within =
        record > 0
            && IntStream.range(0, starts.length)
                .anyMatch(file -> startOf(file, starts[file].length - 1).isAfter(time));
    if (leapYear) {
      log.note(Calendar.SHORT_LEAP_YEARS);
    } else if (within && request.fill().isPresent()) {
      absent.set(record);
    } else {
      throw uncovered(time, end, within);
    }
    files[record] = files[record - 1];
    records[record] = records[record - 1];
  }

  private InputException uncovered(LocalDateTime time, LocalDateTime end, boolean within) {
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
            "supply the missing records, or choose a period that the forcing covers"
                + (within && request.placement().byArea()
                    ? ", or add 'fill: linear' or 'fill: 0'"
                    : ""));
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

  boolean isAbsent(int record) {
    return absent.get(record);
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
