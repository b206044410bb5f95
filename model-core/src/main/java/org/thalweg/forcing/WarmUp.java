package org.thalweg.forcing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.stream.IntStream;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Period;

/** Reads the key {@code warm_up}. */
public final class WarmUp {
  private WarmUp() {}

  /** Returns a period with the warm-up that a key gives in days, if it is there. */
  public static Period of(Period period, YamlNode days) {
    if (!days.isPresent()) {
      return period;
    }
    Clock clock = period.clock();
    LocalDateTime end = clock.start().plusDays(days.integer(0, 10_000_000));
    long seconds = Duration.between(clock.start(), end).toSeconds();
    long steps =
        clock.isOpen()
            ? (seconds + clock.stepSeconds() - 1) / clock.stepSeconds()
            : IntStream.range(0, period.size())
                .filter(step -> period.rows().at(step).isBefore(end))
                .count();
    if (steps >= clock.steps()) {
      throw days.error(
          "the warm-up leaves nothing of the run", "give fewer days, or a longer period");
    }
    return new Period(clock, period.rows(), period.months(), (int) steps);
  }
}
