package org.thalweg.report;

import java.util.List;
import java.util.Map;
import org.thalweg.calibration.Sensitivity;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** Draws each objective's parameters as bars, by rank and with their intervals. */
public final class SensitivityPlot {
  private static final int WIDTH = 860;
  private static final int LINE = 20;
  private static final int MOST_BARS = 40;
  private static final double BARS_START = 330;
  private static final double BARS_WIDTH = 450;

  private SensitivityPlot() {}

  public static String of(Sensitivity sensitivity) {
    Map<String, List<Sensitivity.Row>> ranked = sensitivity.ranked();
    int lines =
        ranked.values().stream().mapToInt(rows -> 2 + Math.min(MOST_BARS, rows.size())).sum();
    Markup svg = Chart.canvas(WIDTH, LINE * (lines + 1));
    int y = 0;
    for (Map.Entry<String, List<Sensitivity.Row>> objective : ranked.entrySet()) {
      List<Sensitivity.Row> rows =
          objective.getValue().stream()
              .filter(row -> Double.isFinite(row.main().upper()))
              .limit(MOST_BARS)
              .toList();
      String index =
          sensitivity.method().equals("sobol")
              ? "Total share of the variance"
              : "Mean absolute effect";
      y += 2 * LINE;
      String title = index + " for " + objective.getKey() + ", with 95 % intervals";
      svg.element("text", title, "x", LINE, "y", y - 12, "style", "font-size:15px;font-weight:600");
      double widest =
          rows.stream()
              .mapToDouble(row -> Math.max(row.main().upper(), row.main().value()))
              .max()
              .orElse(0);
      for (Sensitivity.Row row : rows) {
        bar(row, widest > 0 ? BARS_WIDTH / widest : 0, y, svg);
        y += LINE;
      }
    }
    return svg.close("svg").raw("\n").toString();
  }

  private static void bar(Sensitivity.Row row, double scale, int y, Markup svg) {
    Sensitivity.Index index = row.main();
    double end = BARS_START + scale * index.upper();
    svg.element("text", row.parameter(), "x", BARS_START - 8, "y", y + 12, "text-anchor", "end");
    svg.leaf(
        "rect",
        "x",
        BARS_START,
        "y",
        y + 1,
        "width",
        scale * index.value(),
        "height",
        14,
        "fill",
        "#56b4e9");
    svg.leaf(
        "line",
        "x1",
        BARS_START + scale * index.lower(),
        "x2",
        end,
        "y1",
        y + 8,
        "y2",
        y + 8,
        "stroke",
        "#26323c");
    svg.element("text", Figures.significant(index.value(), 3), "x", end + 6, "y", y + 12);
  }
}
