package org.thalweg.report;

import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.SearchSpace.Dimension;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** How a calibration converged, how it scores in each period, and where its parameters lie. */
final class SearchSection {
  /** The share of the range within which a parameter counts as being at a bound. */
  private static final double AT_BOUND = 0.01;

  private static final int MOST_DOTS = 4000;

  private final Findings findings;

  SearchSection(Findings findings) {
    this.findings = findings;
  }

  void write(Markup page) {
    page.open("section", "class", "search").element("h2", "Calibration");
    page.open("p").text("The score (" + findings.objectiveName() + ") went from ");
    page.text(number(findings.score(0)) + " to ");
    page.element("strong", number(findings.score(findings.fit().best())));
    page.text(" in " + findings.evaluations() + " evaluations by ");
    page.text(findings.settings().method().name() + ", with seed " + findings.settings().seed());
    int failures = findings.fit().failures();
    page.text(failures == 0 ? "." : "; " + failures + " of them failed.").close("p");
    page.open("figure", "class", "convergence").raw(convergence().svg()).close("figure");
    findings
        .fit()
        .weighing()
        .ifPresent(
            outcome ->
                page.element("p", "The penalty has the weight " + number(outcome.weight()) + "."));
    for (Chart chart : SearchPlots.fronts(findings)) {
      page.open("figure", "class", "front").raw(chart.size(1060, 420).svg()).close("figure");
    }
    writePeriods(page);
    writeParameters(page);
    page.close("section").element("h2", "The run with the best parameters", "class", "part");
  }

  /** Leaves out trials that are worse than the first, which would flatten the curve. */
  private Chart convergence() {
    int count = findings.fit().evaluations();
    double[] evaluations = new double[count];
    double[] trials = new double[count];
    double[] best = new double[count];
    double first = Double.NaN;
    double record = Double.NaN;
    for (int i = 0; i < count; i++) {
      double score = findings.score(i);
      first = Double.isNaN(first) ? score : first;
      record = Double.isNaN(record) || score > record ? score : record;
      evaluations[i] = i + 1;
      trials[i] = i % (count / MOST_DOTS + 1) == 0 && score >= first ? score : Double.NaN;
      best[i] = record;
    }
    return new Chart("", ChartAxis.linear("Evaluations"), ChartAxis.linear("Score"))
        .size(1060, 280)
        .points("trials that beat the start", evaluations, trials)
        .line("best so far", evaluations, best);
  }

  private void writePeriods(Markup page) {
    page.open("div", "class", "periods");
    Html.openTable(page, "", "Score", "Gauge", "From", "To", "KGE", "NSE", "Bias", "Observations");
    for (Findings.Sample sample : findings.samples()) {
      if (sample.gauges().isEmpty()) {
        Html.row(page, sample.name(), number(sample.score())).close("tr");
      }
      boolean first = true;
      for (Findings.GaugeScores gauge : sample.gauges()) {
        Html.row(
                page,
                first ? sample.name() : "",
                first ? number(sample.score()) : "",
                gauge.name(),
                gauge.first(),
                gauge.last(),
                Figures.fixed(gauge.scores().kge(), 3),
                Figures.fixed(gauge.scores().nse(), 3),
                ScoreTable.bias(gauge.scores()),
                Integer.toString(gauge.scores().pairs()))
            .close("tr");
        first = false;
      }
    }
    Html.closeTable(page);
    page.close("div");
  }

  private void writeParameters(Markup page) {
    page.open("div", "class", "fitted");
    Html.openTable(page, "", "Start", "Best", "Lower", "", "Upper", "");
    SearchSpace space = findings.fit().space();
    for (int axis : space.listed()) {
      Dimension dimension = space.dimensions().get(axis);
      double start = dimension.in(space.start());
      double best = dimension.in(findings.fit().parameters());
      double share = share(dimension, best);
      String style = share < AT_BOUND || share > 1 - AT_BOUND ? "best bound" : "best";
      Html.row(
          page, dimension.name(), number(start), number(best), number(dimension.range().lower()));
      page.open("td").open("div", "class", "range");
      page.element("i", "", "style", "left:" + Html.percent(share(dimension, start)));
      page.element("i", "", "class", style, "style", "left:" + Html.percent(share));
      page.close("div").close("td").element("td", number(dimension.range().upper()));
      page.element("td", remark(axis)).close("tr");
    }
    Html.closeTable(page);
    Html.hint("The ring is the start and the dot the best value, orange if at a bound.", page);
    page.close("div");
  }

  private String remark(int axis) {
    if (findings.fit().posterior().isPresent()) {
      Posterior.Marginal marginal = findings.fit().posterior().get().marginals().get(axis);
      return "95 %: " + number(marginal.lower()) + " to " + number(marginal.upper());
    }
    boolean flat = !findings.profiles().isEmpty() && findings.profiles().get(axis).flat();
    return flat ? "hardly constrained" : "";
  }

  /** Returns how far along its range a value lies, on the scale that was searched. */
  private static double share(Dimension dimension, double value) {
    double lower = dimension.range().lower();
    double upper = dimension.range().upper();
    return dimension.logarithmic()
        ? StrictMath.log(value / lower) / StrictMath.log(upper / lower)
        : (value - lower) / (upper - lower);
  }

  private static String number(double value) {
    return Figures.significant(value, 4);
  }
}
