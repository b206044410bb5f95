package org.thalweg.forecast;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;

/**
 * How a model's steps make the rows of its results, which are the steps of an ensemble. Rows of the
 * warm-up have negative numbers.
 *
 * @param steps the model's steps in a row
 * @param warmUp the model's steps before row 0
 */
record Rows(Clock clock, Timeline dates, int steps, int warmUp) {

  static Rows of(Setup setup) {
    Clock clock = setup.clock();
    Timeline dates = setup.results().rows();
    if (dates.size() == 0) {
      throw new IllegalArgumentException("an ensemble needs a set-up with forcing of its own");
    }
    long warming = Duration.between(clock.start(), dates.at(0)).toSeconds() / clock.stepSeconds();
    long length =
        dates.size() > 1
            ? Duration.between(dates.at(0), dates.at(1)).toSeconds() / clock.stepSeconds()
            : clock.steps() - warming;
    // Rows that are unevenly dated, such as months, are a step each.
    return warming + length * dates.size() == clock.steps()
        ? new Rows(clock, dates, (int) length, (int) warming)
        : new Rows(clock, dates, 1, clock.steps() - dates.size());
  }

  /** Returns the columns of discharge, which are what an ensemble forecasts. */
  static List<Column> series(Setup setup) {
    return setup.results().columns().stream()
        .filter(column -> column.kind() == Column.Kind.DISCHARGE)
        .toList();
  }

  int size() {
    return dates.size();
  }

  int seconds() {
    return steps * clock.stepSeconds();
  }

  double days() {
    return steps * clock.stepDays();
  }

  /** Returns the row that holds a step. */
  int holding(int step) {
    return Math.floorDiv(step - warmUp, steps);
  }

  /** Returns the step with which a row starts. */
  int firstStep(int row) {
    return warmUp + row * steps;
  }

  /** Returns when a row starts, in seconds since 1970. */
  long time(int row) {
    return date(row).toEpochSecond(ZoneOffset.UTC);
  }

  LocalDateTime date(int row) {
    return row >= 0 && row < size() ? dates.at(row) : clock.at(firstStep(row));
  }

  /** Returns the number of rows that start before an instant. */
  int before(LocalDateTime instant) {
    return (int) IntStream.range(0, size()).filter(row -> dates.at(row).isBefore(instant)).count();
  }

  /** Tells whether the clock gives the rows their dates, so that it can date later ones. */
  boolean isEven() {
    return IntStream.range(0, size())
        .allMatch(row -> dates.at(row).equals(clock.at(firstStep(row))));
  }
}
