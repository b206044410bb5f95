package org.thalweg.calibration.observed;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.thalweg.Internal;

/** Whole days, both ends included. */
@Internal
public record DayRange(LocalDate first, LocalDate last) {
  public DayRange {
    if (last.isBefore(first)) {
      throw new IllegalArgumentException(
          "the period ends on " + last + ", before it starts on " + first);
    }
  }

  /** Reads two dates around a slash, or throws {@link IllegalArgumentException}. */
  public static DayRange parse(String text) {
    String[] ends = text.split("/", -1);
    try {
      if (ends.length == 2) {
        return new DayRange(LocalDate.parse(ends[0].strip()), LocalDate.parse(ends[1].strip()));
      }
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(notAPeriod(text), e);
    }
    throw new IllegalArgumentException(notAPeriod(text));
  }

  private static String notAPeriod(String text) {
    return "'" + text + "' is not a period such as 1990-01-01/1994-12-31";
  }

  public boolean contains(LocalDateTime time) {
    LocalDate day = time.toLocalDate();
    return !day.isBefore(first) && !day.isAfter(last);
  }

  public boolean overlaps(DayRange other) {
    return !last.isBefore(other.first) && !other.last.isBefore(first);
  }

  @Override
  public String toString() {
    return first + "/" + last;
  }
}
