package org.thalweg.io.csv;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;

/** The spacing of a table's dates. */
final class Spacing {
  private final CsvTable table;
  private final List<LocalDateTime> dates;

  Spacing(CsvTable table) {
    this.table = table;
    this.dates = table.dates();
  }

  /** Returns the commonest step [s], or a day if no date follows an earlier one. */
  int commonest() {
    Map<Long, Integer> counts = new HashMap<>();
    long commonest = Clock.SECONDS_PER_DAY;
    int most = 0;
    for (int row = 1; row < dates.size(); row++) {
      long step = before(row);
      int count = step > 0 && step <= Integer.MAX_VALUE ? counts.merge(step, 1, Integer::sum) : 0;
      if (count > most || (count == most && count > 0 && step < commonest)) {
        most = count;
        commonest = step;
      }
    }
    return (int) commonest;
  }

  /** Refuses any step but this one [s]. */
  void require(int seconds) {
    for (int row = 1; row < dates.size(); row++) {
      long step = before(row);
      if (step != seconds) {
        throw fault(row, step, seconds);
      }
    }
  }

  private long before(int row) {
    return dates.get(row).toEpochSecond(ZoneOffset.UTC)
        - dates.get(row - 1).toEpochSecond(ZoneOffset.UTC);
  }

  private InputException fault(int row, long step, int wanted) {
    String date = label(dates.get(row));
    String previous = label(dates.get(row - 1));
    String cause = date + " follows " + previous;
    String remedy = "give one row every " + inWords(wanted);
    if (step == 0) {
      cause = "the date " + date + " is repeated";
    } else if (step < 0) {
      remedy = "sort the rows from the earliest date to the latest";
    } else if (step % wanted == 0 && commonest() == wanted) {
      cause += ", so " + label(dates.get(row - 1).plusSeconds(wanted)) + " is missing";
    } else {
      cause += ", a step of " + inWords(step);
    }
    return new InputException(table.file(), "line " + table.line(row), cause, remedy);
  }

  static String label(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  private static String inWords(long seconds) {
    if (seconds % Clock.SECONDS_PER_DAY == 0) {
      return seconds / Clock.SECONDS_PER_DAY + " d";
    }
    return seconds % 3600 == 0 ? seconds / 3600 + " h" : seconds + " s";
  }
}
