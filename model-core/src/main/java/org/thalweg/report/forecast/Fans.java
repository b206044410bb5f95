package org.thalweg.report.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.forecast.Spread;
import org.thalweg.model.Column;
import org.thalweg.report.Html;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** Fan charts, and the choice of the series that get one. */
final class Fans {
  static final String STYLE = "th:first-child { padding-left: 0; text-align: left; }\n";

  private static final int WIDTH = 1060;
  private static final int HEIGHT = 340;
  private static final int MOST_SERIES = 12;

  private Fans() {}

  /** Returns the series that a page has room for, the gauged first, and says if there are more. */
  static List<Column> shown(List<Column> series, Markup page) {
    if (series.size() > MOST_SERIES) {
      Html.hint(
          "%d of the %d series are shown; the files have all."
              .formatted(MOST_SERIES, series.size()),
          page);
    }
    return series.stream()
        .sorted(Comparator.comparing(own -> own.observed().isEmpty()))
        .limit(MOST_SERIES)
        .toList();
  }

  /**
   * Returns a chart of two bands around the median.
   *
   * @param statistics the {@link Spread#statistics} of each day
   */
  static Chart chart(
      String title,
      Column series,
      double[] days,
      double[][] statistics,
      double[] observedDays,
      Optional<double[]> observed,
      double[] thresholds) {
    // A single lead would have no width.
    double[] x = days.length == 1 ? new double[] {days[0] - 0.02, days[0] + 0.02} : days;
    double[][] rows = new double[Spread.NAMES.size()][x.length];
    for (int i = 0; i < rows.length; i++) {
      int at = i;
      Arrays.setAll(rows[i], day -> statistics[day % days.length][at]);
    }
    Chart chart =
        new Chart(
                title,
                ChartAxis.dates(),
                ChartAxis.linear(Html.withUnits("Discharge", series.units())))
            .size(WIDTH, HEIGHT)
            .band("5 to 95 %", x, rows[1], rows[5])
            .band("25 to 75 %", x, rows[2], rows[4])
            .line("Median", x, rows[3]);
    observed.ifPresent(values -> chart.observed("Observed", observedDays, values));
    boolean earlier = observed.isPresent() && observedDays.length > 0;
    double[] across = {earlier ? Math.min(x[0], observedDays[0]) : x[0], x[x.length - 1]};
    for (double level : thresholds) {
      chart.dashed(
          "Threshold " + Figures.significant(level, 6), across, new double[] {level, level});
    }
    // A gap on the right leaves room for the last date.
    double margin = across[1] + (across[1] - across[0]) / 50;
    return chart.line("", new double[] {margin}, new double[] {Double.NaN});
  }
}
