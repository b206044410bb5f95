package org.thalweg.buckets;

import java.time.LocalDate;
import java.util.Optional;
import org.thalweg.buckets.weather.BasinRecord;

/**
 * The days that are scored, both ends included. With a start, the spin-up covers only the days
 * before it; without one, it covers the whole record.
 */
public record Window(Optional<LocalDate> start, Optional<LocalDate> end) {
  public static final Window WHOLE_RECORD = new Window(Optional.empty(), Optional.empty());

  public Window {
    if (start.isPresent() && end.isPresent() && end.get().isBefore(start.get())) {
      throw new IllegalArgumentException(
          "the window ends on " + end.get() + ", before its start on " + start.get());
    }
  }

  public static Window of(LocalDate start, LocalDate end) {
    return new Window(Optional.of(start), Optional.of(end));
  }

  int firstDay(BasinRecord climate) {
    return start.map(climate::daysBefore).orElse(0);
  }

  int endDay(BasinRecord climate) {
    return end.map(last -> climate.daysBefore(last.plusDays(1))).orElse(climate.days());
  }

  @Override
  public String toString() {
    return start.map(LocalDate::toString).orElse("start")
        + " to "
        + end.map(LocalDate::toString).orElse("end");
  }
}
