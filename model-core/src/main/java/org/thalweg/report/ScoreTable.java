package org.thalweg.report;

import java.util.Map;
import org.thalweg.analysis.Scores;
import org.thalweg.model.ResultLayout;
import org.thalweg.output.Summary;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The scores of each gauge. */
final class ScoreTable {
  private ScoreTable() {}

  static String bias(Scores scores) {
    return (scores.percentBias() > 0 ? "+" : "") + Figures.fixed(scores.percentBias(), 1) + " %";
  }

  static void write(Summary summary, ResultLayout layout, Markup page) {
    if (summary.scores().isEmpty() && summary.validation().isEmpty()) {
      return;
    }
    page.open("section", "class", "scores").element("h2", "Scores");
    Html.openTable(
        page,
        "",
        "KGE",
        "NSE",
        "Bias",
        "Correlation",
        "Variability",
        "KGE of logs",
        "NSE of logs",
        "RMSE",
        "Observations");
    writeRows(
        summary.scores(), summary.validation().isEmpty() ? "" : ", calibration", layout, page);
    writeRows(summary.validation(), ", validation", layout, page);
    Html.closeTable(page);
    page.close("section");
  }

  private static void writeRows(
      Map<String, Scores> scores, String period, ResultLayout layout, Markup page) {
    for (Map.Entry<String, Scores> gauge : scores.entrySet()) {
      Scores found = gauge.getValue();
      String units = layout.columns().get(layout.indexOf(gauge.getKey())).units();
      Html.row(
              page,
              gauge.getKey() + period,
              Figures.fixed(found.kge(), 3),
              Figures.fixed(found.nse(), 3),
              bias(found),
              Figures.fixed(found.correlation(), 3),
              Figures.fixed(found.variabilityRatio(), 3),
              Figures.fixed(found.logKge(), 3),
              Figures.fixed(found.lnNse(), 3),
              Figures.significant(found.rmse(), 3) + " " + Html.units(units),
              Integer.toString(found.pairs()))
          .close("tr");
    }
  }
}
