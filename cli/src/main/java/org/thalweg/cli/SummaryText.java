package org.thalweg.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;
import org.thalweg.output.Summary;

/** Prints what a run came to. */
final class SummaryText {
  private SummaryText() {}

  static void print(String name, Summary summary, PrintWriter out) {
    out.println(name + ": " + heading(summary));
    if (!summary.scores().isEmpty()) {
      out.printf("%nScores%n");
      printScores(summary, out);
    }
    out.printf("%nWater balance [%s]%n", summary.balance().units());
    printBalance(summary.balance(), out);
    out.println();
  }

  static String heading(Summary summary) {
    return summary.family() + " model, " + period(summary.clock());
  }

  /** Returns words such as "1990-01-01 to 1993-12-31, 35,064 steps of 1 h". */
  static String period(Clock clock) {
    String step = duration(clock.stepSeconds());
    if (clock.isOpen()) {
      return "from " + clock.start() + " with no set end, steps of " + step;
    }
    if (clock.steps() == 0) {
      return "no steps after " + clock.start();
    }
    boolean wholeDays =
        clock.start().toLocalTime().toSecondOfDay() == 0
            && clock.at(clock.steps()).toLocalTime().toSecondOfDay() == 0;
    Timeline starts = Timeline.of(clock);
    return String.format(
        Locale.ROOT,
        "%s to %s, %,d steps of %s",
        wholeDays ? clock.start().toLocalDate() : starts.label(0),
        wholeDays
            ? clock.at(clock.steps()).toLocalDate().minusDays(1)
            : starts.label(clock.steps() - 1),
        clock.steps(),
        step);
  }

  private static String duration(int seconds) {
    if (seconds % Clock.SECONDS_PER_DAY == 0) {
      return seconds / Clock.SECONDS_PER_DAY + " d";
    }
    if (seconds % 3600 == 0) {
      return seconds / 3600 + " h";
    }
    return seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
  }

  private static void printScores(Summary summary, PrintWriter out) {
    int width = summary.scores().keySet().stream().mapToInt(String::length).max().orElse(1);
    summary
        .scores()
        .forEach(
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
