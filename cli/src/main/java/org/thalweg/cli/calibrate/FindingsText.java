package org.thalweg.cli.calibrate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.Fit;
import org.thalweg.calibration.Identifiability;
import org.thalweg.calibration.Posterior;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.Settings;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.cli.Columns;
import org.thalweg.report.plot.Figures;

/** Prints what a calibration found. */
final class FindingsText {
  private static final int DIGITS = 5;

  private FindingsText() {}

  static void print(Findings findings, Collection<Path> ownFiles, PrintWriter out) {
    Fit fit = findings.fit();
    Settings settings = findings.settings();
    out.println(
        "Calibrated by %s with seed %s in %s evaluations%s"
            .formatted(
                settings.method().name(),
                settings.seed(),
                findings.evaluations(),
                findings.evaluations() < settings.budget() ? ", short of the budget" : ""));
    out.println(
        "  Objective %s: score %s, from %s at the start"
            .formatted(
                findings.objectiveName(),
                number(findings.score(fit.best())),
                number(findings.score(0))));
    fit.weighing()
        .ifPresent(outcome -> out.println("  Weight of the penalty: " + number(outcome.weight())));
    printFront(findings, out);
    out.println();
    fit.posterior().map(FindingsText::posterior).orElseGet(() -> parameters(findings)).print(out);
    out.println();
    periods(findings).print(out);
    out.println();
    out.println(
        "The best parameters are in "
            + ownFiles.stream()
                .map(file -> file.normalize().toString())
                .collect(Collectors.joining(ownFiles.size() > 2 ? ", " : " and "))
            + ". Their run:");
    out.println();
  }

  private static void printFront(Findings findings, PrintWriter out) {
    int[] front = findings.fit().front();
    if (front.length > 0) {
      out.println(
          "  The Pareto front in front.csv has %d points, of which the best mean is run:"
              .formatted(front.length));
    }
    for (int term = 0; term < findings.terms().size(); term++) {
      DoubleSummaryStatistics scores =
          Arrays.stream(findings.scores(term, front)).summaryStatistics();
      out.println(
          "    %s %s, on a front from %s to %s"
              .formatted(
                  findings.terms().get(term),
                  number(findings.scores(term, findings.fit().best())[0]),
                  number(scores.getMin()),
                  number(scores.getMax())));
    }
  }

  static void printFiles(Path folder, List<Path> files, PrintWriter out) {
    out.println();
    out.println(
        "Written to %s: %s"
            .formatted(
                folder,
                files.stream()
                    .map(file -> file.getFileName().toString())
                    .collect(Collectors.joining(", "))));
  }

  private static Columns parameters(Findings findings) {
    Columns table = new Columns();
    table.add("parameter", "best", "start", "lower", "upper", "");
    SearchSpace space = findings.fit().space();
    for (int axis : space.listed()) {
      SearchSpace.Dimension dimension = space.dimensions().get(axis);
      table.add(
          dimension.name(),
          number(dimension.in(findings.fit().parameters())),
          number(dimension.in(space.start())),
          number(dimension.range().lower()),
          number(dimension.range().upper()),
          findings.profiles().isEmpty() ? "" : verdict(findings.profiles().get(axis)));
    }
    int others = space.dimensions().size() - space.listed().length;
    if (others > 0) {
      table.add(others + " others", "", "", "", "", "");
    }
    return table;
  }

  private static String verdict(Identifiability.Profile profile) {
    return profile.flat() ? "hardly constrained" : profile.atBound() ? "at a bound" : "";
  }

  private static Columns posterior(Posterior posterior) {
    Columns table = new Columns();
    table.add("parameter", "median", "2.5 %", "97.5 %", "R-hat", "effective draws");
    for (Posterior.Marginal each : posterior.marginals()) {
      table.add(
          each.name(),
          number(each.median()),
          number(each.lower()),
          number(each.upper()),
          fixed(each.scaleReduction(), 3),
          fixed(each.effectiveSize(), 0));
    }
    return table;
  }

  private static Columns periods(Findings findings) {
    Columns table = new Columns();
    table.add("period", "score", "gauge", "KGE", "NSE", "bias %", "pairs", "gaps");
    for (Findings.Sample sample : findings.samples()) {
      if (sample.gauges().isEmpty()) {
        table.add(sample.name(), number(sample.score()), "", "", "", "", "", "");
      }
      boolean first = true;
      for (Findings.GaugeScores gauge : sample.gauges()) {
        Scores scores = gauge.scores();
        table.add(
            first ? sample.name() : "",
            first ? number(sample.score()) : "",
            gauge.name(),
            fixed(scores.kge(), 4),
            fixed(scores.nse(), 4),
            fixed(scores.percentBias(), 1),
            Integer.toString(scores.pairs()),
            Integer.toString(gauge.gaps()));
        first = false;
      }
    }
    return table;
  }

  static String number(double value) {
    return Double.isFinite(value) ? Figures.significant(value, DIGITS) : "none";
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? Figures.fixed(value, decimals) : "none";
  }
}
