package org.thalweg.cli.report;

import java.util.Arrays;
import org.thalweg.cli.plot.Axis;
import org.thalweg.cli.plot.Chart;
import org.thalweg.cli.plot.Figures;
import org.thalweg.cli.plot.Markup;

/** How a calibration converged, and where its parameters came to lie. */
final class SearchSection {
  /** The share of the range within which a parameter counts as being at a bound. */
  private static final double AT_BOUND = 0.01;

  private static final int MOST_DOTS = 4000;

  private SearchSection() {}

  static void write(Search search, Markup page) {
    page.open("section", "class", "search").element("h2", "Calibration");
    double[] best = bestSoFar(search);
    double[] reached = Arrays.stream(best).filter(Double::isFinite).toArray();
    if (reached.length > 0) {
      page.open("p").text(search.objective() + " went from " + Figures.significant(reached[0], 4));
      page.text(" to ").element("strong", Figures.significant(reached[reached.length - 1], 4));
      page.text(" in " + best.length + " evaluations.").close("p");
      page.open("figure", "class", "convergence");
      page.raw(chart(search, best, reached[0]).svg()).close("figure");
    }
    page.open("details", "open", "").element("summary", "Parameters");
    Html.openTable(page, "", "Start", "Best", "Lower", "", "Upper");
    for (Search.Fitted parameter : search.parameters()) {
      writeRow(parameter, page);
    }
    Html.closeTable(page);
    Html.hint("The ring is the start and the dot the best value, orange if at a bound.", page);
    page.close("details").close("section");
  }

  private static double[] bestSoFar(Search search) {
    double[] best = new double[search.scores().length];
    double record = Double.NaN;
    for (int i = 0; i < best.length; i++) {
      double score = search.scores()[i];
      if (Double.isFinite(score) && !isWorse(search, score, record)) {
        record = score;
      }
      best[i] = record;
    }
    return best;
  }

  private static boolean isWorse(Search search, double score, double than) {
    return search.higherIsBetter() ? score < than : score > than;
  }

  /** Leaves out trials that are worse than the first, which would flatten the curve. */
  private static Chart chart(Search search, double[] best, double first) {
    double[] evaluations = new double[best.length];
    double[] trials = new double[best.length];
    int stride = best.length / MOST_DOTS + 1;
    for (int i = 0; i < best.length; i++) {
      double score = search.scores()[i];
      evaluations[i] = i + 1;
      trials[i] = i % stride == 0 && !isWorse(search, score, first) ? score : Double.NaN;
    }
    Chart chart = new Chart("", Axis.linear("Evaluations"), Axis.linear(search.objective()));
    if (!Arrays.equals(best, search.scores())) {
      chart.points("trials that beat the start", evaluations, trials);
    }
    return chart.size(1060, 280).line("best so far", evaluations, best);
  }

  private static void writeRow(Search.Fitted parameter, Markup page) {
    double range = parameter.upper() - parameter.lower();
    double best = (parameter.best() - parameter.lower()) / range;
    double start = (parameter.initial() - parameter.lower()) / range;
    String style = best < AT_BOUND || best > 1 - AT_BOUND ? "best bound" : "best";
    Html.row(
            page,
            parameter.name(),
            Figures.significant(parameter.initial(), 4),
            Figures.significant(parameter.best(), 4),
            Figures.significant(parameter.lower(), 4))
        .open("td")
        .open("div", "class", "range")
        .element("i", "", "style", "left:" + Html.percent(start))
        .element("i", "", "class", style, "style", "left:" + Html.percent(best))
        .close("div")
        .close("td")
        .element("td", Figures.significant(parameter.upper(), 4))
        .close("tr");
  }
}
