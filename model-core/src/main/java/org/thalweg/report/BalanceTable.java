package org.thalweg.report;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** The water balance as a cascade of bars, each starting where the one before it ends. */
final class BalanceTable {
  /** A term, positive if it brings water that the later ones must account for. */
  private record Step(String label, String style, double amount) {}

  private BalanceTable() {}

  /** Adds the section, for a run that may have continued the accounts of a checkpoint. */
  static void write(Balance balance, Clock clock, boolean continued, Markup page) {
    List<Step> steps = steps(balance);
    double least = 0;
    double greatest = 0;
    double level = 0;
    for (Step step : steps) {
      level += step.amount;
      least = Math.min(least, level);
      greatest = Math.max(greatest, level);
    }
    double inflow = balance.total(Balance.Kind.INFLOW);
    String units = Html.units(balance.units());
    page.open("section", "class", "balance").element("h2", "Water balance");
    Html.openTable(page, "", "Total [" + units + "]", "Of inflow", "");
    level = -least;
    for (Step step : steps) {
      String share =
          inflow > 0 ? Figures.fixed(100 * Math.abs(step.amount) / inflow, 1) + " %" : "";
      String left = Html.percent(Math.min(level, level + step.amount) / (greatest - least));
      String width = Html.percent(Math.abs(step.amount) / (greatest - least));
      Html.row(page, step.label, signed(step.amount), share).open("td");
      page.element("i", "", "class", step.style, "style", "left:" + left + ";width:" + width);
      page.close("td").close("tr");
      level += step.amount;
    }
    Html.row(page, "residual", Figures.significant(balance.residual(), 2), "", "").close("tr");
    Html.closeTable(page);
    String period =
        continued ? "Totals include the runs before the checkpoint" : period(balance, clock);
    Html.hint(period + storage(balance), page);
    page.close("section");
  }

  private static List<Step> steps(Balance balance) {
    List<Step> steps = new ArrayList<>();
    for (Balance.Kind kind :
        List.of(Balance.Kind.INFLOW, Balance.Kind.GAIN, Balance.Kind.OUTFLOW)) {
      for (Balance.Term term : balance.terms()) {
        if (term.kind() == kind && term.amount() != 0) {
          double amount = kind == Balance.Kind.OUTFLOW ? -term.amount() : term.amount();
          steps.add(new Step(term.name().replace('_', ' '), kind.name(), amount));
        }
      }
    }
    double release = balance.initialStorage() - balance.storage();
    steps.add(new Step(release > 0 ? "taken from storage" : "added to storage", "STORE", release));
    return steps;
  }

  private static String signed(double amount) {
    String digits =
        Math.abs(amount) < 1 ? Figures.significant(amount, 2) : Figures.fixed(amount, 1);
    return amount > 0 ? "+" + digits : digits;
  }

  private static String period(Balance balance, Clock clock) {
    String units = " " + Html.units(balance.units());
    double days = clock.steps() * clock.stepDays();
    double yearly = balance.total(Balance.Kind.INFLOW) / days * MeanFluxes.DAYS_PER_YEAR;
    return "Totals over "
        + Figures.significant(days, 4)
        + " days, any warm-up included"
        + (days < 365 ? "" : "; inflow is " + Figures.significant(yearly, 3) + units + " a year");
  }

  private static String storage(Balance balance) {
    return ". Storage goes from "
        + Figures.significant(balance.initialStorage(), 4)
        + " to "
        + Figures.significant(balance.storage(), 4)
        + " "
        + Html.units(balance.units())
        + ".";
  }
}
