package org.thalweg.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.thalweg.analysis.Scores;
import org.thalweg.model.Balance;
import org.thalweg.output.Summary;
import org.thalweg.report.Captions;

/** Prints what a run came to. */
final class SummaryText {
  private SummaryText() {}

  static void print(String name, Summary summary, PrintWriter out) {
    out.println(name + ": " + Captions.heading(summary));
    printScores(
        summary.validation().isEmpty() ? "Scores" : "Scores in calibration", summary.scores(), out);
    printScores("Scores in validation", summary.validation(), out);
    out.printf("%nWater balance [%s]%n", summary.balance().units());
    printBalance(summary.balance(), out);
    out.println();
  }

  private static void printScores(String title, Map<String, Scores> gauges, PrintWriter out) {
    if (gauges.isEmpty()) {
      return;
    }
    out.printf("%n%s%n", title);
    int width = gauges.keySet().stream().mapToInt(String::length).max().orElse(1);
    gauges.forEach(
        (name, scores) ->
            out.printf(
                Locale.ROOT,
                "  %-" + width + "s  KGE %s  NSE %s  bias %s  (%,d observations)%n",
                name,
                number("%.3f", scores.kge()),
                number("%.3f", scores.nse()),
                number("%+.1f%%", scores.percentBias()),
                scores.pairs()));
  }

  static String number(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "undefined";
  }

  private static void printBalance(Balance balance, PrintWriter out) {
    for (Balance.Term term : balance.terms()) {
      if (term.amount() != 0) {
        String sign = term.kind() == Balance.Kind.OUTFLOW ? "- " : "+ ";
        printLine(sign + term.name().replace('_', ' '), number("%,.2f", term.amount()), out);
      }
    }
    double change = balance.storage() - balance.initialStorage();
    printLine("- change in storage", number("%,.2f", change), out);
    printLine("= residual", number("%.1e", balance.residual()), out);
  }

  private static void printLine(String label, String amount, PrintWriter out) {
    out.printf("  %-32s %16s%n", label, amount);
  }
}
