package org.thalweg.report.plot;

import java.time.ZoneOffset;
import java.util.Arrays;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

/** What one side of a chart measures. Its range follows the data. */
public record ChartAxis(String label, Kind kind) {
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

  public static ChartAxis linear(String label) {
    return new ChartAxis(label, Kind.LINEAR);
  }

  public static ChartAxis log(String label) {
    return new ChartAxis(label, Kind.LOG);
  }

  /** Returns an axis for values made by {@link #days}. */
  public static ChartAxis dates() {
    return new ChartAxis("", Kind.DATES);
  }

  public static ChartAxis months() {
    return new ChartAxis("", Kind.MONTHS);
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
