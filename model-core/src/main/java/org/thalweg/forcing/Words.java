package org.thalweg.forcing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;

/** Numbers, dates and grids as messages show them. */
public final class Words {
  private Words() {}

  /** Returns a number with at most seven digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(7)).stripTrailingZeros();
    return Math.abs(value) < 1e12 && rounded.scale() < 12
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns the start of a record, with the time of day unless records are whole days. */
  public static String date(LocalDateTime time, int recordSeconds) {
    boolean wholeDay =
        recordSeconds >= Clock.SECONDS_PER_DAY && time.toLocalTime().equals(LocalTime.MIDNIGHT);
    return wholeDay ? time.toLocalDate().toString() : time.toLocalDate() + " " + time.toLocalTime();
  }

  public static String duration(double seconds) {
    return seconds >= 2 * Clock.SECONDS_PER_DAY
        ? number(Math.rint(seconds / Clock.SECONDS_PER_DAY * 10) / 10) + " days"
        : seconds >= 3600 ? number(seconds / 3600) + " h" : number(seconds / 60) + " min";
  }

  public static String grid(Extent extent) {
    return extent.rows()
        + " rows and "
        + extent.columns()
        + " columns, with centres at x = "
        + number(extent.x(0))
        + " to "
        + number(extent.x(extent.columns() - 1))
        + " and y = "
        + number(extent.y(0))
        + " to "
        + number(extent.y(extent.rows() - 1));
  }
}
