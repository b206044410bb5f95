package org.thalweg.report;

import java.util.Locale;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;
import org.thalweg.output.Summary;

/** Words for what was run. */
public final class Captions {
  private Captions() {}

  public static String heading(Summary summary) {
    return summary.family() + " model, " + period(summary.clock());
  }

  /** Returns words such as "1990-01-01 to 1993-12-31, 35,064 steps of 1 h". */
  public static String period(Clock clock) {
    String step = duration(clock.stepSeconds());
    if (clock.isOpen()) {
      return "from " + clock.start() + " with no set end, steps of " + step;
    }
    if (clock.steps() == 0) {
      return "no steps after " + clock.start();
    }
    boolean wholeDays =
        clock.start().toLocalTime().toSecondOfDay() == 0
            && clock.at(clock.steps()).toLocalTime().toSecondOfDay() == 0;
    Timeline starts = Timeline.of(clock);
    return String.format(
        Locale.ROOT,
        "%s to %s, %,d steps of %s",
        wholeDays ? clock.start().toLocalDate() : starts.label(0),
        wholeDays
            ? clock.at(clock.steps()).toLocalDate().minusDays(1)
            : starts.label(clock.steps() - 1),
        clock.steps(),
        step);
  }

  private static String duration(int seconds) {
    if (seconds % Clock.SECONDS_PER_DAY == 0) {
      return seconds / Clock.SECONDS_PER_DAY + " d";
    }
    if (seconds % 3600 == 0) {
      return seconds / 3600 + " h";
    }
    return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
  }
}
