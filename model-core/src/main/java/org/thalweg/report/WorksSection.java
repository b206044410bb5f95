package org.thalweg.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.thalweg.model.Column;
import org.thalweg.model.Results;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;
import org.thalweg.routing.graph.Work;

/** The works on the rivers: a table of what they did, and charts of storage and shortfall. */
final class WorksSection {
  private static final int MOST_CHARTED = 12;
  private static final double MILLION = 1e6;

  private final Results results;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Map<String, Double> parameters;

  WorksSection(Results results, Map<String, Double> parameters) {
    this.results = results;
    this.parameters = parameters;
    List<Column> all = results.layout().columns();
    for (int column = 0; column < all.size(); column++) {
      boolean whole = results.series(column).length == results.layout().rows().size();
      if (whole && all.get(column).units().startsWith("m3")) {
        columns.put(all.get(column).name(), column);
      }
    }
  }

  void write(Markup page) {
    List<String> works =
        columns.keySet().stream()
            .filter(name -> name.endsWith(".outflow"))
            .map(name -> name.substring(0, name.lastIndexOf('.')))
            .filter(name -> series(name, "inflow").isPresent())
            .toList();
    if (works.isEmpty()) {
      return;
    }
    Html.section("Lakes, dams and water use", page);
    Html.openTable(
        page,
        "",
        "Mean inflow",
        "Mean outflow",
        "Peak inflow",
        "Peak outflow",
        "Least storage",
        "Most storage",
        "Mean shortfall",
        "Time short");
    works.forEach(work -> writeRow(work, page));
    Html.closeTable(page);
    Html.hint(
        "Flows are in "
            + Html.units(Work.FLOW)
            + " and storage in million "
            + Html.units("m3")
            + ".",
        page);
    double[] days = ChartAxis.days(results.layout().rows());
    works.stream()
        .map(work -> charts(work, days))
        .filter(charts -> !charts.isEmpty())
        .limit(MOST_CHARTED)
        .forEach(charts -> page.raw(Chart.stack(charts)));
    page.close("section");
  }

  private Optional<double[]> series(String work, String result) {
    return Optional.ofNullable(columns.get(work + "." + result)).map(results::series);
  }

  private Optional<DoubleSummaryStatistics> summary(String work, String result) {
    return series(work, result)
        .map(values -> Arrays.stream(values).filter(Double::isFinite).summaryStatistics())
        .filter(found -> found.getCount() > 0);
  }

  private void writeRow(String work, Markup page) {
    Optional<DoubleSummaryStatistics> in = summary(work, "inflow");
    Optional<DoubleSummaryStatistics> out = summary(work, "outflow");
    Optional<DoubleSummaryStatistics> stored = summary(work, "storage");
    Optional<DoubleSummaryStatistics> lacking = summary(work, "shortfall");
    Function<Optional<Double>, String> figure =
        value -> value.map(own -> Figures.significant(own, 3)).orElse("");
    Html.row(
            page,
            work,
            figure.apply(in.map(DoubleSummaryStatistics::getAverage)),
            figure.apply(out.map(DoubleSummaryStatistics::getAverage)),
            figure.apply(in.map(DoubleSummaryStatistics::getMax)),
            figure.apply(out.map(DoubleSummaryStatistics::getMax)),
            figure.apply(stored.map(own -> own.getMin() / MILLION)),
            figure.apply(stored.map(own -> own.getMax() / MILLION)),
            figure.apply(lacking.map(DoubleSummaryStatistics::getAverage)),
            lacking
                .map(own -> Figures.fixed(100.0 * rowsShort(work) / own.getCount(), 1) + " %")
                .orElse(""))
        .close("tr");
  }

  private long rowsShort(String work) {
    return series(work, "shortfall").stream()
        .flatMapToDouble(Arrays::stream)
        .filter(q -> q > 0)
        .count();
  }

  private List<Chart> charts(String work, double[] days) {
    List<Chart> charts = new ArrayList<>();
    series(work, "storage").ifPresent(storage -> charts.add(storage(work, days, storage)));
    if (rowsShort(work) > 0) {
      charts.add(
          new Chart(
                  "Shortfall of " + work,
                  ChartAxis.dates(),
                  ChartAxis.linear(Html.units(Work.FLOW)))
              .size(860, 190)
              .area("", days, series(work, "shortfall").orElseThrow()));
    }
    return charts;
  }

  private Chart storage(String work, double[] days, double[] storage) {
    Chart chart =
        new Chart(
                "Storage of " + work,
                ChartAxis.dates(),
                ChartAxis.linear("million " + Html.units("m3")))
            .size(860, 280)
            .line("simulated", days, inMillions(storage));
    double[] ends = {days[0], days[days.length - 1]};
    for (String limit : List.of("capacity", "dead_storage")) {
      double volume = parameters.getOrDefault(work + "." + limit, 0.0);
      if (volume > 0) {
        chart.dashed(limit.replace('_', ' '), ends, inMillions(new double[] {volume, volume}));
      }
    }
    Column column = results.layout().columns().get(columns.get(work + ".storage"));
    return column.observed().isPresent()
        ? chart.observed("observed", days, inMillions(column.observedInEveryRow()))
        : chart;
  }

  private static double[] inMillions(double[] volumes) {
    return Arrays.stream(volumes).map(volume -> volume / MILLION).toArray();
  }
}
