package org.thalweg.report;

import org.thalweg.analysis.Metrics;
import org.thalweg.model.Column;
import org.thalweg.model.Timeline;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Markup;

/** A gauge's duration curves and yearly regime, over the rows that have both kinds of value. */
final class FlowCharts {
  static final int WIDTH = 520;
  static final int HEIGHT = 300;
  private static final int MONTHS = 12;

  private final String period;
  private final Timeline rows;
  private final String label;
  private final double[] simulated;
  private final double[] observed;
  private final boolean paired;

  /** Takes a series, and the words that name its period after the titles, if any. */
  FlowCharts(String period, Column column, double[] series, Timeline rows) {
    this.period = period;
    this.rows = rows;
    this.label = Html.withUnits("Discharge", column.units());
    this.observed = column.observed().orElse(new double[0]);
    double[] matched = new double[observed.length];
    boolean any = false;
    for (int row = 0; row < observed.length; row++) {
      boolean both = !Double.isNaN(observed[row] + series[row]);
      matched[row] = both ? series[row] : Double.NaN;
      observed[row] = both ? observed[row] : Double.NaN;
      any |= both;
    }
    this.paired = any;
    this.simulated = any ? matched : series;
  }

  void write(Markup page) {
    double[] curve = Metrics.durationCurve(simulated);
    double[] exceeded = new double[curve.length];
    for (int i = 0; i < exceeded.length; i++) {
      exceeded[i] = 100 * (i + 0.5) / exceeded.length;
    }
    Chart duration =
        new Chart(
            "Flow duration" + period, ChartAxis.linear("Time exceeded [%]"), ChartAxis.log(label));
    double[] ofObserved = Metrics.durationCurve(paired ? observed : new double[0]);
    duration.observed(paired ? "observed" : "", exceeded, ofObserved);
    boolean yearLong = !rows.at(rows.size() - 1).isBefore(rows.at(0).plusMonths(MONTHS - 1));
    duration.size(yearLong ? WIDTH : 2 * WIDTH, HEIGHT);
    page.raw(duration.line("simulated", exceeded, curve).svg());
    if (yearLong) {
      page.raw(regime().svg());
    }
  }

  private Chart regime() {
    Means ofSimulated = new Means(MONTHS);
    Means ofObserved = new Means(MONTHS);
    for (int row = 0; row < simulated.length; row++) {
      int month = rows.at(row).getMonthValue() - 1;
      ofSimulated.add(month, simulated[row]);
      ofObserved.add(month, paired ? observed[row] : Double.NaN);
    }
    double[] months = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    Chart regime = new Chart("Mean by month" + period, ChartAxis.months(), ChartAxis.linear(label));
    regime.observed(paired ? "observed" : "", months, ofObserved.values());
    return regime.size(WIDTH, HEIGHT).line("simulated", months, ofSimulated.values());
  }
}
