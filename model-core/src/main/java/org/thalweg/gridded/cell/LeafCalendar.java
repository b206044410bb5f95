package org.thalweg.gridded.cell;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.thalweg.model.Clock;

/**
 * Which slice of the leaf area index holds on a date. There is no interpolation.
 *
 * @param interval days, months or years for a series that starts with the run, or nothing for
 *     twelve monthly means
 */
public record LeafCalendar(Optional<ChronoUnit> interval, int slices) {

  public static final LeafCalendar MONTHLY_MEANS = new LeafCalendar(Optional.empty(), 12);

  /** Returns the calendar of a series that covers a run. */
  public static LeafCalendar series(ChronoUnit interval, Clock clock) {
    LocalDate last = clock.at(clock.steps() - 1).toLocalDate();
    return new LeafCalendar(
        Optional.of(interval), 1 + boundaries(interval, clock.start().toLocalDate(), last));
  }

  /** Returns the slice of a date. The last of a series also holds after its end. */
  int slice(LocalDate start, LocalDate date) {
    return interval.isEmpty()
        ? date.getMonthValue() - 1
        : Math.min(boundaries(interval.get(), start, date), slices - 1);
  }

  private static int boundaries(ChronoUnit interval, LocalDate from, LocalDate to) {
    int years = to.getYear() - from.getYear();
    return switch (interval) {
      case YEARS -> years;
      case MONTHS -> 12 * years + to.getMonthValue() - from.getMonthValue();
      default -> (int) ChronoUnit.DAYS.between(from, to);
    };
  }
}
