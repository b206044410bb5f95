package org.thalweg.report;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.findings.PredictionBands;
import org.thalweg.model.Column;
import org.thalweg.model.Results;
import org.thalweg.model.Timeline;
import org.thalweg.report.plot.Markup;

/** The series that the page's script draws, with the signatures of each gauge's flow. */
final class Hydrographs {
  /** Longer runs are averaged over blocks of rows. */
  private static final int MOST_ROWS = 250_000;

  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_SERIES = 500;
  private static final int MOST_SIGNATURES = 12;

  /** In the order of a {@link PredictionBands.Band}'s row, after the median. */
  private static final List<String> BAND_ENDS =
      List.of("parameters-lower", "parameters-upper", "total-lower", "total-upper");

  private final Results results;
  private final ScoredDays days;
  private final List<PredictionBands.Band> bands;
  private final List<Column> columns;
  private final Timeline rows;
  private final int block;
  private final int size;

  /** Takes a run, and the bands of a posterior at its gauges. */
  Hydrographs(Results results, ScoredDays days, List<PredictionBands.Band> bands) {
    this.bands = bands;
    this.days = days;
    this.results = results;
    this.columns = results.layout().columns();
    this.rows = results.layout().rows();
    this.block = Math.max(1, (rows.size() + MOST_ROWS - 1) / MOST_ROWS);
    this.size = (rows.size() + block - 1) / block;
  }

  void write(Markup page) {
    List<Integer> order = order();
    if (order.isEmpty() || size == 0) {
      return;
    }
    List<Integer> shown = shown(order);
    page.open("section", "class", "hydrograph").open("div", "class", "toolbar");
    page.element("h2", "Hydrograph").open("select", "aria-label", "Series");
    for (int column : shown) {
      page.element("option", columns.get(column).name());
    }
    page.close("select");
    writeControls(page);
    page.close("div").element("p", "", "class", "readout");
    writeCanvas(page);
    page.element("noscript", "The hydrograph and the maps need JavaScript.");
    Html.hint(hint(order.size() - shown.size()), page);
    for (int column = 0; column < columns.size(); column++) {
      if (columns.get(column).kind() == Column.Kind.PRECIPITATION) {
        writeValues("rain", columns.get(column), results.series(column), page);
      }
    }
    for (int position = 0; position < shown.size(); position++) {
      writeSeries(shown.get(position), position, page);
    }
    page.close("section");
  }

  Set<Integer> columnsShown() {
    Set<Integer> all = new HashSet<>(size == 0 ? List.of() : shown(order()));
    IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).kind() == Column.Kind.PRECIPITATION)
        .forEach(all::add);
    return all;
  }

  private List<Integer> shown(List<Integer> order) {
    return order.subList(0, Math.min(order.size(), Math.min(MOST_SERIES, MOST_VALUES / size)));
  }

  /** Puts discharge with observations first, then other discharge, then the rest. */
  private List<Integer> order() {
    List<Integer> observed = new ArrayList<>();
    List<Integer> unobserved = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      if (column.kind() == Column.Kind.DISCHARGE) {
        (column.observed().isPresent() ? observed : unobserved).add(index);
      } else if (column.kind() == Column.Kind.OTHER) {
        others.add(index);
      }
    }
    observed.addAll(unobserved);
    observed.addAll(others);
    return observed;
  }

  private static void writeControls(Markup page) {
    page.open("label").leaf("input", "type", "checkbox").text(" Log scale").close("label");
    String[][] buttons = {
      {"earlier", "\u2039"}, {"later", "\u203A"}, {"zoom in", "+"}, {"zoom out", "\u2212"}
    };
    for (String[] button : buttons) {
      page.element("button", button[1], "name", button[0], "title", button[0]);
    }
    page.element("button", "All", "name", "all", "title", "show the whole run");
  }

  /** Gives the rows' times in seconds since 1970: a start, then steps that each repeat. */
  private void writeCanvas(Markup page) {
    StringBuilder steps = new StringBuilder();
    int row = 1;
    long previous = seconds(0);
    while (row < size) {
      long step = seconds(row) - previous;
      int first = row;
      for (; row < size && seconds(row) - previous == step; row++) {
        previous += step;
      }
      steps.append(row - first).append('*').append(step).append(' ');
    }
    page.element(
        "div",
        "",
        "class",
        "plot",
        "data-start",
        seconds(0),
        "data-steps",
        steps,
        "data-periods",
        periods());
  }

  /**
   * Lists the stretches of rows in each period, like {@code validation:365-730}, if they differ.
   */
  private String periods() {
    if (days.equals(ScoredDays.ALL)) {
      return "";
    }
    StringBuilder list = new StringBuilder();
    for (int first = 0, end = 0; first < size; first = end) {
      String period = periodOf(first);
      while (end < size && periodOf(end).equals(period)) {
        end++;
      }
      if (!period.isEmpty() && end - first < size) {
        list.append(period).append(':').append(first).append('-').append(end - 1).append(' ');
      }
    }
    return list.toString();
  }

  private String periodOf(int row) {
    LocalDateTime date = rows.at(row * block);
    return days.validation().test(date)
        ? "validation"
        : days.main().test(date) ? "calibration" : "";
  }

  private long seconds(int row) {
    return rows.at(row * block).toEpochSecond(ZoneOffset.UTC);
  }

  private String hint(int leftOut) {
    return "Drag across the plot to zoom in, and double-click to see it all. Click a name in the legend to hide its series."
        + (block > 1 ? " Each value is the mean of " + block + " steps." : "")
        + (leftOut > 0 ? " " + leftOut + " more series are only in results.csv." : "");
  }

  private void writeSeries(int index, int position, Markup page) {
    Column column = columns.get(index);

    page.open("div", "class", position == 0 ? "series chosen" : "series");
    writeValues("simulated", column, results.series(index), page);
    if (column.observed().isPresent()) {
      writeValues("observed", column, column.observedInEveryRow(), page);
    }
    if (column.kind() == Column.Kind.DISCHARGE && position < MOST_SIGNATURES) {
      writeBands(index, page);
      Map<String, double[]> periods = byPeriod(column.asObserved(results.series(index)));
      new SignatureTable(column, periods, precipitation(column), rows).write(page);
      periods.forEach((period, series) -> new FlowCharts(period, column, series, rows).write(page));
      new YearlyExtremes(column, results.series(index), rows).write(page);
    }
    page.close("div");
  }

  /** Writes the lower and upper ends of a posterior's bands, where it has any. */
  private void writeBands(int index, Markup page) {
    List<PredictionBands.Band> own =
        bands.stream().filter(band -> band.gauge().column() == index).toList();
    if (own.isEmpty()) {
      return;
    }
    Map<LocalDateTime, double[]> byDate = new HashMap<>();
    for (PredictionBands.Band band : own) {
      for (int row = 0; row < band.rows().length; row++) {
        byDate.put(band.gauge().dates().at(row), band.rows()[row]);
      }
    }
    for (int end = 0; end < BAND_ENDS.size(); end++) {
      double[] values = new double[rows.size()];
      for (int row = 0; row < values.length; row++) {
        double[] ends = byDate.get(rows.at(row));
        values[row] = ends == null ? Double.NaN : ends[1 + end];
      }
      writeValues(BAND_ENDS.get(end), columns.get(index), values, page);
    }
  }

  /** Returns a series on the scored days, and on those for validation, by the words for them. */
  private Map<String, double[]> byPeriod(double[] series) {
    double[] main = ScoredDays.only(days.main(), rows, series);
    double[] validation = ScoredDays.only(days.validation(), rows, series);
    if (Arrays.stream(validation).allMatch(Double::isNaN)) {
      return Map.of("", main);
    }
    Map<String, double[]> both = new LinkedHashMap<>();
    if (!Arrays.stream(main).allMatch(Double::isNaN)) {
      both.put(", calibration", main);
    }
    both.put(", validation", validation);
    return both;
  }

  /** Returns the basin's precipitation if it is that above a gauge, and in the same units. */
  private double[] precipitation(Column gauge) {
    boolean alone =
        columns.stream().filter(column -> column.kind() == Column.Kind.DISCHARGE).count() == 1;
    return IntStream.range(0, columns.size())
        .filter(index -> alone && columns.get(index).kind() == Column.Kind.PRECIPITATION)
        .filter(index -> columns.get(index).units().equals(gauge.units()))
        .mapToObj(index -> gauge.asObserved(results.series(index)))
        .findFirst()
        .orElse(new double[0]);
  }

  private void writeValues(String role, Column column, double[] values, Markup page) {
    page.open("data", "class", role, "data-units", Html.units(column.units()))
        .raw(Html.pack(block == 1 ? values : blockMeans(values)))
        .close("data");
  }

  private double[] blockMeans(double[] values) {
    Means means = new Means(size);
    for (int row = 0; row < values.length; row++) {
      means.add(row / block, values[row]);
    }
    return means.values();
  }
}
