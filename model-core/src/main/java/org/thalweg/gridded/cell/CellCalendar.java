package org.thalweg.gridded.cell;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.thalweg.model.Clock;

/**
 * What holds for mHM's cell over a stretch of steps: to the end of a month, or of a day if the leaf
 * area changes daily.
 *
 * @param nextScene the scene of the step after the last, or this one if the run ends there
 */
record CellCalendar(
    int start, int end, int scene, int nextScene, int leafSlice, double panCoefficient) {
  /** Holds for no step. */
  static final CellCalendar NONE = new CellCalendar(0, 0, 0, 0, 0, 1);

  /** Returns the stretch that begins with a step. */
  static CellCalendar from(int step, Clock clock, MhmCellType.Options options) {
    LocalDateTime now = clock.at(step);
    LocalDate today = now.toLocalDate();
    boolean daily = options.leaves().interval().equals(Optional.of(ChronoUnit.DAYS));
    LocalDate next = daily ? today.plusDays(1) : today.withDayOfMonth(1).plusMonths(1);
    long seconds = Duration.between(now, next.atStartOfDay()).toSeconds();
    int end = (int) Math.min(Integer.MAX_VALUE, step + (seconds - 1) / clock.stepSeconds() + 1);
    int scene = options.scenes().ofYear(today.getYear());
    return new CellCalendar(
        step,
        end,
        scene,
        end < clock.steps() ? options.scenes().ofYear(clock.at(end).getYear()) : scene,
        options.leaves().slice(clock.start().toLocalDate(), today),
        options.panCoefficients()[today.getMonthValue() - 1]);
  }

  boolean holds(int step) {
    return step >= start && step < end;
  }

  /** Returns how many steps from one on see the same scene in the step after them. */
  int span(int step) {
    return nextScene != scene && step < end - 1 ? end - 1 - step : end - step;
  }

  /** Returns the scene of the step after one. */
  int sceneAfter(int step) {
    return step + 1 == end ? nextScene : scene;
  }
}
