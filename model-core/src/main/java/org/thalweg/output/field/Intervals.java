package org.thalweg.output.field;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import org.thalweg.model.Clock;
import org.thalweg.model.FieldFile.Period;
import org.thalweg.model.FieldFile.Schedule;
import org.thalweg.model.FieldFile.Stamp;

/** A schedule on a clock: where its intervals end, and how they are stamped. */
record Intervals(Schedule schedule, Clock clock) {

  /** Returns the step that follows the interval which holds a step. */
  int end(int step) {
    LocalDate day = clock.at(step).toLocalDate();
    long end =
        switch (schedule.period()) {
          case STEPS ->
              (long) step + schedule.steps() - (step - schedule.firstStep()) % schedule.steps();
          case DAY -> firstStepOf(day.plusDays(1));
          case MONTH -> firstStepOf(day.withDayOfMonth(1).plusMonths(1));
          case YEAR -> firstStepOf(day.withDayOfYear(1).plusYears(1));
          case RUN -> clock.steps();
        };
    return (int) Math.min(end, clock.steps());
  }

  private long firstStepOf(LocalDate day) {
    long seconds = Duration.between(clock.start(), day.atStartOfDay()).toSeconds();
    return (seconds + clock.stepSeconds() - 1) / clock.stepSeconds();
  }

  /** Returns the units of {@link #time} and {@link #stamp}. */
  String units() {
    LocalDateTime origin = clock.at(schedule.firstStep());
    String unit = unitSeconds() == 3600 ? "hours" : unitSeconds() == 60 ? "minutes" : "seconds";
    return unit
        + " since "
        + DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(origin).replace('T', ' ');
  }

  /** Returns an hour, as in mHM, unless an edge or the middle of a regular interval needs less. */
  private int unitSeconds() {
    boolean halved = schedule.stamp() == Stamp.MIDDLE && schedule.period() == Period.STEPS;
    long middle = halved ? (long) schedule.steps() * clock.stepSeconds() / 2 : 0;
    for (int unit : new int[] {3600, 60}) {
      if (clock.stepSeconds() % unit == 0 && middle % unit == 0) {
        return unit;
      }
    }
    return 1;
  }

  /** Returns the time at which a step starts. */
  long time(int step) {
    return (long) (step - schedule.firstStep()) * clock.stepSeconds() / unitSeconds();
  }

  /** Returns the time by which the interval between two steps is known. */
  long stamp(int start, int end) {
    return switch (schedule.stamp()) {
      case START -> time(start);
      case MIDDLE -> (time(start) + time(end)) / 2;
      case END -> time(end);
    };
  }
}
