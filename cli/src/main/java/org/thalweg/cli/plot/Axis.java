package org.thalweg.cli.plot;

import java.time.ZoneOffset;
import java.util.Arrays;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

/** What one side of a chart measures. Its range follows the data. */
public record Axis(String label, Kind kind) {
  /** How values are spaced. */
  public enum Kind {
    LINEAR,
    /** Values that are not positive are gaps. */
    LOG,
    /** Values are days since 1970. */
    DATES,
    /** Values are the months 1 to 12. */
    MONTHS
  }

  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR);
  }

  public static Axis log(String label) {
    return new Axis(label, Kind.LOG);
  }

  /** Returns an axis for values made by {@link #days}. */
  public static Axis dates() {
    return new Axis("", Kind.DATES);
  }

  public static Axis months() {
    return new Axis("", Kind.MONTHS);
  }

  /** Returns the dates of rows as days since 1970. */
  public static double[] days(Timeline rows) {
    double[] days = new double[rows.size()];
    Arrays.setAll(
        days, row -> rows.at(row).toEpochSecond(ZoneOffset.UTC) / (double) Clock.SECONDS_PER_DAY);
    return days;
  }

  /** Returns a value on the scale that is evenly spaced; not finite if it cannot be shown. */
  double transform(double value) {
    return kind == Kind.LOG ? StrictMath.log10(value) : value;
  }
}
