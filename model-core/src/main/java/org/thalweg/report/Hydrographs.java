package org.thalweg.report;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.analysis.ScoredDays;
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

  private final Results results;
  private final ScoredDays days;
  private final List<Column> columns;
  private final Timeline rows;
  private final int block;
  private final int size;

  Hydrographs(Results results, ScoredDays days) {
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
    page.element("div", "", "class", "plot", "data-start", seconds(0), "data-steps", steps);
  }

  private long seconds(int row) {
    return rows.at(row * block).toEpochSecond(ZoneOffset.UTC);
  }

  private String hint(int leftOut) {
    return "Drag across the plot to zoom in, and double-click to see it all."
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
      writeSignatures(column, column.asObserved(results.series(index)), page);
    }
    page.close("div");
  }

  /** Shows the scored days, and those for validation beside them. */
  private void writeSignatures(Column column, double[] series, Markup page) {
    double[] main = ScoredDays.only(days.main(), rows, series);
    double[] validation = ScoredDays.only(days.validation(), rows, series);
    if (Arrays.stream(validation).allMatch(Double::isNaN)) {
      new Signatures("", column, main, rows).write(page);
      return;
    }
    if (!Arrays.stream(main).allMatch(Double::isNaN)) {
      new Signatures(", calibration", column, main, rows).write(page);
    }
    new Signatures(", validation", column, validation, rows).write(page);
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
