package org.thalweg.report.study;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.thalweg.analysis.Bootstrap;
import org.thalweg.analysis.Signatures;
import org.thalweg.analysis.sample.Ranking;
import org.thalweg.report.Html;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** One structure's signatures against the observed ones, with a point for each basin. */
final class SignatureSection {
  /** In the order of {@link Signatures#TRAITS}. */
  private static final List<String> TITLES =
      List.of(
          "Runoff ratio",
          "Low flow, Q5",
          "High flow, Q95",
          "Baseflow index",
          "Slope of the duration curve",
          "Half-flow day, from 1 October");

  private SignatureSection() {}

  static void write(Ranking ranking, Ranking.Entry entry, Markup page) {
    Html.section("Signatures of " + entry.label(), page).open("div", "class", "traits");
    for (int i = 0; i < TITLES.size(); i++) {
      String trait = Signatures.TRAITS.get(i);
      double[] observed = ranking.values(entry, "observed_" + trait);
      DoubleSummaryStatistics span =
          Arrays.stream(observed).filter(Double::isFinite).summaryStatistics();
      if (span.getCount() > 0) {
        double[] ends = {span.getMin(), span.getMax()};
        page.raw(
            new Chart(TITLES.get(i), ChartAxis.linear("observed"), ChartAxis.linear("simulated"))
                .size(340, 290)
                .points("", observed, ranking.values(entry, trait))
                .observed("", ends, ends)
                .svg());
      }
    }
    page.close("div");
    Html.hint(
        "Median bias of high flows: %s %%, and of low flows: %s %%. Median delay: %s d."
            .formatted(
                median(ranking, entry, "high_flow_bias"),
                median(ranking, entry, "low_flow_bias"),
                median(ranking, entry, "timing")),
        page);
    page.close("section");
  }

  private static String median(Ranking ranking, Ranking.Entry entry, String column) {
    return Figures.fixed(Bootstrap.median(ranking.values(entry, column)), 1);
  }
}
