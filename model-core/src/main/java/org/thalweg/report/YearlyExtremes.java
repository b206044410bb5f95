package org.thalweg.report;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.thalweg.model.Column;
import org.thalweg.model.Timeline;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Markup;

/**
 * A gauge's highest flow and lowest weekly mean in each year, at their dates. A year of floods
 * begins in the river's driest month and one of low flows in its wettest, so that no event is
 * split.
 */
final class YearlyExtremes {
  private static final double LEAST_SHARE_OF_YEAR = 0.9;
  private static final double DAYS_IN_YEAR = 365;
  private static final double DAYS_IN_WEEK = 7;
  private static final int MONTHS = 12;

  private final Timeline rows;
  private final double[] days;
  private final String label;
  private final double[] simulated;
  private final double[] observed;

  /** Takes the rows that have both values, or all of a series that has no observations. */
  YearlyExtremes(Column column, double[] series, Timeline rows) {
    this.rows = rows;
    this.days = ChartAxis.days(rows);
    this.label = Html.withUnits("Discharge", column.units());
    double[] measured = column.observed().isPresent() ? column.observedInEveryRow() : new double[0];
    boolean byRow = IntStream.range(0, measured.length).allMatch(r -> column.rowsObserved(r) <= 1);
    this.observed =
        byRow && Arrays.stream(measured).anyMatch(Double::isFinite) ? measured : new double[0];
    this.simulated = series.clone();
    for (int row = 0; row < observed.length; row++) {
      if (Double.isNaN(observed[row] + simulated[row])) {
        observed[row] = Double.NaN;
        simulated[row] = Double.NaN;
      }
    }
  }

  void write(Markup page) {
    if (days.length < 2 || days[days.length - 1] - days[0] < DAYS_IN_YEAR) {
      return;
    }
    Means regime = new Means(MONTHS);
    double[] reference = observed.length > 0 ? observed : simulated;
    for (int row = 0; row < reference.length; row++) {
      regime.add(rows.at(row).getMonthValue() - 1, reference[row]);
    }
    double[] means = regime.values();
    List<Month> byFlow =
        Arrays.stream(Month.values())
            .sorted(Comparator.comparingDouble(month -> means[month.getValue() - 1]))
            .toList();
    int week = (int) Math.max(1, Math.round(DAYS_IN_WEEK / rowDays()));
    write("Highest flow", byFlow.get(0), 1, 1, page);
    write(week > 1 ? "Lowest 7-day flow" : "Lowest flow", byFlow.get(MONTHS - 1), week, -1, page);
  }

  private double rowDays() {
    return (days[days.length - 1] - days[0]) / (days.length - 1);
  }

  private void write(String title, Month start, int window, int sign, Markup page) {
    List<int[]> years = years(start);
    if (years.stream().filter(this::isWhole).count() < 2) {
      return;
    }
    String month = start.getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    Chart chart =
        new Chart(
            title + " of each year from " + month, ChartAxis.dates(), ChartAxis.linear(label));
    double[][] theirs = extremes(means(observed, window), years, sign);
    chart.observed(observed.length > 0 ? "observed" : "", theirs[0], theirs[1]).dotted();
    double[][] ours = extremes(means(simulated, window), years, sign);
    chart.line("simulated", ours[0], ours[1]).dotted();
    page.raw(chart.size(FlowCharts.WIDTH, FlowCharts.HEIGHT).svg());
  }

  /** Returns the first row of each year, and the row after its last. */
  private List<int[]> years(Month start) {
    List<int[]> years = new ArrayList<>();
    int last = Integer.MIN_VALUE;
    for (int row = 0; row < rows.size(); row++) {
      LocalDateTime date = rows.at(row);
      int year = date.getYear() - (date.getMonthValue() < start.getValue() ? 1 : 0);
      if (year != last) {
        years.add(new int[] {row, row});
        last = year;
      }
      years.get(years.size() - 1)[1]++;
    }
    return years;
  }

  private boolean isWhole(int[] year) {
    long present = Arrays.stream(simulated, year[0], year[1]).filter(Double::isFinite).count();
    return present * rowDays() >= LEAST_SHARE_OF_YEAR * DAYS_IN_YEAR;
  }

  /** Returns the mean of so many rows around each; NaN if one of them is missing. */
  private static double[] means(double[] series, int window) {
    double[] means = new double[series.length];
    Arrays.fill(means, Double.NaN);
    double sum = 0;
    int unbroken = 0;
    for (int row = 0; row < series.length; row++) {
      unbroken = Double.isNaN(series[row]) ? 0 : unbroken + 1;
      sum = unbroken == 0 ? 0 : sum - (unbroken > window ? series[row - window] : 0) + series[row];
      if (unbroken >= window) {
        means[row - window / 2] = sum / window;
      }
    }
    return means;
  }

  /** Returns the dates and the values of the highest or, with the sign -1, the lowest rows. */
  private double[][] extremes(double[] series, List<int[]> years, int sign) {
    double[][] found = new double[2][series.length == 0 ? 0 : years.size()];
    for (int i = 0; i < found[0].length; i++) {
      int[] year = years.get(i);
      int best = year[0];
      for (int row = year[0]; row < year[1]; row++) {
        best = Double.isNaN(series[best]) || sign * series[row] > sign * series[best] ? row : best;
      }
      boolean whole = isWhole(year);
      found[0][i] = whole ? days[best] : Double.NaN;
      found[1][i] = whole ? series[best] : Double.NaN;
    }
    return found;
  }
}
