package org.thalweg.report.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.analysis.Bootstrap;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.Ranking;
import org.thalweg.report.Html;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The distributions of one score in one period, and the structures in the order of its medians. */
final class RankingSection {
  /** As many as a chart has colours. */
  private static final int MOST_CURVES = 6;

  /** A few hopeless basins would otherwise squeeze all others against the edge. */
  private static final double LOWEST_SHOWN = -0.4;

  private final Ranking ranking;
  private final String period;
  private final String score;
  private final List<Ranking.Entry> entries;

  RankingSection(Ranking ranking, String period, String score) {
    this.ranking = ranking;
    this.period = period;
    this.score = score;
    this.entries = ranking.entries(period, score);
  }

  void write(Markup page) {
    Html.section("Structures", page).raw(distributions().svg());
    page.open("div", "class", "ranking");
    Html.openTable(
        page,
        "Structure",
        "Basins",
        "Median " + score,
        "90 % interval",
        "Against the first",
        "90 % interval",
        "",
        "Best in");
    int[] wins = wins();
    for (int i = 0; i < entries.size(); i++) {
      writeRow(entries.get(i), wins[i], page);
    }
    Html.closeTable(page);
    Html.hint(
        "Intervals come from drawing the basins again. 'Against the first' is the median of the"
            + " differences, basin by basin."
            + (period.equals(BasinScore.UNGAUGED)
                ? " Each basin's parameters were learned without its fold. 'uniform' is one set for"
                    + " all basins, and 'similar' the mean flow with those of the most similar gauged ones."
                : ""),
        page.close("div"));
    page.close("section");
  }

  private Chart distributions() {
    Chart chart =
        new Chart(
            entries.size() > MOST_CURVES ? "The first " + MOST_CURVES : "",
            ChartAxis.linear(score + ", " + period),
            ChartAxis.linear("Basins with a lower score [%]"));
    for (Ranking.Entry entry : entries.subList(0, Math.min(MOST_CURVES, entries.size()))) {
      double[] sorted =
          Arrays.stream(ranking.values(entry, score)).filter(Double::isFinite).sorted().toArray();
      double[] x = new double[2 * sorted.length];
      double[] y = new double[x.length];
      Arrays.setAll(x, i -> Math.max(LOWEST_SHOWN, sorted[i / 2]));
      Arrays.setAll(y, i -> Math.ceil(i / 2.0) * 100 / sorted.length);
      if (entry.baseline().isEmpty()) {
        chart.line(entry.label(), x, y);
      } else {
        chart.dashed(entry.label(), x, y);
      }
    }
    return chart.size(1040, 380);
  }

  /** Counts the basins in which each entry is the best single structure. */
  private int[] wins() {
    List<double[]> values = entries.stream().map(entry -> ranking.values(entry, score)).toList();
    int[] wins = new int[entries.size()];
    for (int basin = 0; basin < ranking.basins().size(); basin++) {
      int own = basin;
      IntStream.range(0, wins.length)
          .filter(i -> entries.get(i).isSingle() && !Double.isNaN(values.get(i)[own]))
          .boxed()
          .max(Comparator.comparingDouble(i -> values.get(i)[own]))
          .ifPresent(best -> wins[best]++);
    }
    return wins;
  }

  private void writeRow(Ranking.Entry entry, int wins, Markup page) {
    Ranking.Median median = ranking.median(entry, score);
    Html.row(
        page,
        entry.label(),
        Integer.toString(median.basins()),
        Figures.fixed(median.value(), 3),
        text(median.interval()));
    Ranking.Median gain = ranking.gain(entries.get(0), entry, score);
    List<String> cells =
        entry.equals(entries.get(0))
            ? List.of("", "", "")
            : List.of(
                Figures.fixed(gain.value(), 3), text(gain.interval()), verdict(gain.interval()));
    cells.forEach(cell -> page.element("td", cell));
    page.element("td", entry.isSingle() ? Integer.toString(wins) : "").close("tr");
  }

  private static String text(Bootstrap.Interval interval) {
    return Double.isNaN(interval.low())
        ? ""
        : Figures.fixed(interval.low(), 3) + " to " + Figures.fixed(interval.high(), 3);
  }

  private static String verdict(Bootstrap.Interval gain) {
    return gain.high() < 0 ? "worse" : gain.low() > 0 ? "better" : "cannot be told apart";
  }
}
