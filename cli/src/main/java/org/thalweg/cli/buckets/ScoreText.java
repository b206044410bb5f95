package org.thalweg.cli.buckets;

import java.io.PrintWriter;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import org.thalweg.buckets.Score;
import org.thalweg.buckets.SeasonalBalance;
import org.thalweg.buckets.SeasonalBalance.Means;
import org.thalweg.buckets.SeasonalBalance.Season;
import org.thalweg.study.score.BalanceColumn;
import org.thalweg.study.score.ScoredWindow;

/** Prints scores for people. */
record ScoreText(PrintWriter out) {
  private static final String ROW = "%-24s %7s %7s %10s %3s %8s %8s %8s%n";

  void print(List<ScoredWindow> windows) {
    out.println("Metric: " + windows.get(0).trial().metric().label());
    out.println();
    out.printf(
        Locale.ROOT, ROW, "window", "days", "score", "AIC", "k", "logFDC", "BFI mod", "BFI obs");
    for (ScoredWindow window : windows) {
      Score score = window.score();
      out.printf(
          Locale.ROOT,
          ROW,
          period(window),
          score.scoredDays(),
          number(score.value(), 4),
          number(score.aic(), 1),
          score.freeParameters(),
          number(score.durationCurveKge(), 3),
          number(score.baseflowIndex(), 3),
          number(score.observedBaseflowIndex(), 3));
    }
    if (windows.size() > 1) {
      out.printf(Locale.ROOT, "%-32s %7s%n", "mean", number(ScoredWindow.meanScore(windows), 4));
    }
    windows.forEach(window -> window.balance().ifPresent(means -> print(period(window), means)));
  }

  private static String period(ScoredWindow window) {
    Score score = window.score();
    int days = score.observed().length;
    return days == 0
        ? window.trial().window().toString()
        : score.start() + " to " + score.start().plusDays(days - 1L);
  }

  private void print(String period, SeasonalBalance balance) {
    out.println();
    out.println("Water balance, " + period + " [mm/d; SWE in mm]");
    out.print("   ");
    BalanceColumn.ALL.forEach(column -> out.printf(Locale.ROOT, " %7s", column.name()));
    out.println();
    for (Season season : Season.values()) {
      printRow(season.name(), balance.seasons().get(season));
    }
    printRow("all", balance.wholeWindow());
    out.println();
    for (Month month : Month.values()) {
      String name = month.name();
      printRow(
          name.charAt(0) + name.substring(1, 3).toLowerCase(Locale.ROOT),
          balance.months().get(month));
    }
  }

  private void printRow(String label, Means means) {
    out.print(label);
    for (BalanceColumn column : BalanceColumn.ALL) {
      out.printf(Locale.ROOT, " %7s", number(column.value().applyAsDouble(means), 2));
    }
    out.println();
  }

  private static String number(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }
}
