package org.thalweg.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.thalweg.calibration.Identifiability;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;

/** The SVG files of a calibration. */
public final class SearchPlots {
  private static final int PROFILES_PER_CHART = 5;
  private static final int MOST_DOTS = 2000;

  private SearchPlots() {}

  /** Returns each plot by its file's name. */
  public static Map<String, String> of(Findings findings) {
    Map<String, String> plots = new TreeMap<>();
    plots.put("convergence.svg", convergence(findings));
    if (!findings.profiles().isEmpty()) {
      plots.put("profiles.svg", profiles(findings.profiles()));
    }
    if (!findings.terms().isEmpty()) {
      plots.put("front.svg", Chart.stack(fronts(findings)));
    }
    return plots;
  }

  /**
   * Draws the Pareto front for the first objective against each other one, if there are several.
   */
  static List<Chart> fronts(Findings findings) {
    List<String> terms = findings.terms();
    int[] front = findings.fit().front();
    int[] shown =
        IntStream.range(0, front.length)
            .filter(i -> i % (front.length / MOST_DOTS + 1) == 0 || i == front.length - 1)
            .map(i -> front[i])
            .toArray();
    int best = findings.fit().best();
    List<Chart> charts = new ArrayList<>();
    for (int term = 1; term < terms.size(); term++) {
      charts.add(
          new Chart(
                  "Pareto front",
                  ChartAxis.linear("Score, " + terms.get(0)),
                  ChartAxis.linear("Score, " + terms.get(term)))
              .points("front", findings.scores(0, shown), findings.scores(term, shown))
              .points(
                  "best mean, which was run",
                  findings.scores(0, best),
                  findings.scores(term, best)));
    }
    return charts;
  }

  /** Draws the best score so far as a staircase, from its corners alone. */
  private static String convergence(Findings findings) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    double best = Double.NaN;
    int count = findings.fit().evaluations();
    for (int i = 0; i < count; i++) {
      double score = findings.score(i);
      if (!Double.isNaN(score) && !(score <= best)) {
        x.add(i + 1).add(i + 1);
        y.add(best).add(score);
        best = score;
      }
    }
    return new Chart(
            "Convergence",
            ChartAxis.log("Evaluations"),
            ChartAxis.linear("Score, " + findings.objectiveName()))
        .line("best so far", x.add(count).build().toArray(), y.add(best).build().toArray())
        .svg();
  }

  private static String profiles(List<Identifiability.Profile> profiles) {
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < profiles.size(); i++) {
      if (i % PROFILES_PER_CHART == 0) {
        charts.add(
            new Chart(
                "One parameter at a time, with the others at their best",
                ChartAxis.linear("Share of the range"),
                ChartAxis.linear("Score")));
      }
      double[] scores = profiles.get(i).scores();
      double[] shares =
          IntStream.range(0, scores.length).mapToDouble(k -> k / (scores.length - 1.0)).toArray();
      charts.get(charts.size() - 1).line(profiles.get(i).name(), shares, scores);
    }
    return Chart.stack(charts);
  }
}
