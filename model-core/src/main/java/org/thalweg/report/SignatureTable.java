package org.thalweg.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.thalweg.analysis.Signatures;
import org.thalweg.model.Column;
import org.thalweg.model.Timeline;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** A gauge's signatures, observed and simulated, with a pair of rows for each period. */
final class SignatureTable {
  /** In the order of {@link Signatures#TRAITS}, and then the comparisons. */
  private static final List<String> HEADINGS =
      List.of(
          "Runoff ratio",
          "Low flow, Q5",
          "High flow, Q95",
          "Baseflow index",
          "Duration slope",
          "Half-flow day",
          "High-flow bias",
          "Low-flow bias",
          "Delay");

  private record Row(String name, double[] values) {}

  private final List<Row> lines = new ArrayList<>();
  private final List<String> units;

  /**
   * Works out the signatures.
   *
   * @param periods the simulated flow in each, by the words that name it
   * @param precipitation in the units of the flow, or empty
   */
  SignatureTable(
      Column column, Map<String, double[]> periods, double[] precipitation, Timeline rows) {
    String flow = Html.units(column.units());
    units = List.of("", flow, flow, "", "", "", "%", "%", "d");
    periods.forEach(
        (period, series) -> {
          double[] observed = column.observed().orElse(series);
          Signatures both = Signatures.of(series, observed, precipitation, rows);
          if (column.observed().isEmpty() || Double.isNaN(both.observed().q5())) {
            add(
                "simulated" + period,
                Signatures.of(series, series, precipitation, rows).simulated());
          } else {
            add("observed" + period, both.observed());
            add(
                "simulated" + period,
                both.simulated(),
                both.highFlowBias(),
                both.lowFlowBias(),
                both.timing());
          }
        });
  }

  private void add(String name, Signatures.Traits traits, double... comparisons) {
    double[] values = Arrays.copyOf(traits.values(), HEADINGS.size());
    Arrays.fill(values, Signatures.TRAITS.size(), values.length, Double.NaN);
    System.arraycopy(comparisons, 0, values, Signatures.TRAITS.size(), comparisons.length);
    lines.add(new Row(name, values));
  }

  /** Leaves out the signatures that no row has. */
  void write(Markup page) {
    List<Integer> shown = new ArrayList<>();
    List<String> headings = new ArrayList<>(List.of(""));
    for (int i = 0; i < HEADINGS.size(); i++) {
      int column = i;
      if (lines.stream().anyMatch(line -> Double.isFinite(line.values[column]))) {
        shown.add(i);
        headings.add(HEADINGS.get(i));
      }
    }
    page.open("div", "class", "signatures").element("h3", "Signatures");
    Html.openTable(page, headings.toArray(String[]::new));
    for (Row line : lines) {
      Html.row(page, line.name);
      shown.forEach(column -> page.element("td", text(line.values[column], column)));
      page.close("tr");
    }
    Html.closeTable(page);
    Html.hint(
        "Q5 and Q95 are the flows that 5 % and 95 % lie below. The half-flow day counts from 1 October.",
        page);
    page.close("div");
  }

  private String text(double value, int column) {
    if (!Double.isFinite(value)) {
      return "";
    }
    String number =
        column < Signatures.TRAITS.size()
            ? Figures.significant(value, 3)
            : (value >= 0.05 ? "+" : "") + Figures.fixed(value, 1);
    return (number + " " + units.get(column)).strip();
  }
}
