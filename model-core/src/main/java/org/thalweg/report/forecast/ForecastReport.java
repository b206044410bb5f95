package org.thalweg.report.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.thalweg.forecast.Forecast;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Spread;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.report.Html;
import org.thalweg.report.Page;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The page of a forecast: for each series a fan after the last observations, and its numbers. */
public final class ForecastReport {
  private static final int LEAST_PAST_ROWS = 20;
  private static final int DIGITS = 3;

  private final Forecast forecast;
  private final Forecaster ensemble;
  private final Function<String, double[]> thresholds;

  public ForecastReport(
      Forecast forecast, Forecaster ensemble, Function<String, double[]> thresholds) {
    this.forecast = forecast;
    this.ensemble = ensemble;
    this.thresholds = thresholds;
  }

  public String html(String title, List<String> account, Notices notices) throws IOException {
    Markup page = new Markup();
    String caption =
        "Forecast from " + forecast.dates().label(0) + ". " + String.join(" ", account);
    page.element("p", caption, "class", "caption");
    Fans.shown(forecast.series(), page).forEach(series -> write(series, page));
    return Page.html(title, page.toString(), notices, Fans.STYLE, "");
  }

  private void write(Column series, Markup page) {
    int leads = forecast.dates().size();
    double[][] statistics = new double[leads][];
    Arrays.setAll(statistics, i -> Spread.statistics(forecast.members(series.name(), i + 1)));
    double[] levels = thresholds.apply(series.name());
    int end = ensemble.row();
    int first = Math.max(0, end - Math.max(LEAST_PAST_ROWS, 2 * leads));
    double[] days = ChartAxis.days(ensemble.setup().results().rows());
    int last = Math.min(days.length, end + leads);
    Html.section(series.name(), page)
        .raw(
            Fans.chart(
                    "",
                    series,
                    ChartAxis.days(forecast.dates()),
                    statistics,
                    Arrays.copyOfRange(days, first, last),
                    series.observed().map(all -> Arrays.copyOfRange(all, first, last)),
                    levels)
                .svg());
    List<String> headings = new ArrayList<>(List.of("Date", "Lead", "Mean"));
    Spread.SHARES.forEach(share -> headings.add(Math.round(100 * share) + " %"));
    Arrays.stream(levels).forEach(level -> headings.add("Above " + Figures.significant(level, 6)));
    Html.openTable(page, headings.toArray(String[]::new));
    for (int lead = 1; lead <= leads; lead++) {
      Html.row(page, forecast.dates().label(lead - 1), "" + lead);
      for (double value : statistics[lead - 1]) {
        page.element("td", Figures.significant(value, DIGITS));
      }
      for (double level : levels) {
        double share = forecast.probabilityAbove(series.name(), lead, level);
        page.element("td", Figures.fixed(100 * share, 0) + " %");
      }
      page.close("tr");
    }
    Html.closeTable(page);
    page.close("section");
  }
}
