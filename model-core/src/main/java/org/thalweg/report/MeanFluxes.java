package org.thalweg.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Balance;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/**
 * The terms of a gridded model's water balance in each cell. They come from the cells' ledgers, so
 * they cost nothing while the model steps.
 */
final class MeanFluxes {
  static final double DAYS_PER_YEAR = 365.25;

  /** The ledger keeps each account in two variables, whose names start like these. */
  private static final List<String> PREFIXES = List.of("ledger.settled.", "ledger.");

  /** A term below this share of the inflow is not worth a map. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Model model;
  private final int firstStep;
  private final Map<String, double[]> atStart;
  private Raster raster;

  /** Notes what the accounts hold already, as they do after a checkpoint is restored. */
  MeanFluxes(Model model) {
    this.model = model;
    this.firstStep = model.step();
    this.atStart = totals();
  }

  private Map<String, double[]> totals() {
    Map<String, double[]> totals = new HashMap<>();
    for (Variable variable : model.variables()) {
      for (String prefix : PREFIXES) {
        if (variable.name().startsWith(prefix) && variable.grid() instanceof Raster cells) {
          raster = cells;
          double[] values = variable.values();
          double[] other = totals.put(variable.name().substring(prefix.length()), values);
          for (int cell = 0; other != null && cell < values.length; cell++) {
            values[cell] += other[cell];
          }
          break;
        }
      }
    }
    return totals;
  }

  /** Returns each term's mean over the steps since then; none for a model without a raster. */
  List<Variable> of(Balance balance) {
    double years = (model.step() - firstStep) * model.setup().clock().stepDays() / DAYS_PER_YEAR;
    double least = NEGLIGIBLE * balance.total(Balance.Kind.INFLOW);
    Map<String, double[]> atEnd = totals();
    List<Variable> means = new ArrayList<>();
    for (Balance.Term term : balance.terms()) {
      double[] values = atEnd.get(term.name());
      if (values != null && Math.abs(term.amount()) > least && years > 0) {
        double[] before = atStart.get(term.name());
        for (int cell = 0; cell < values.length; cell++) {
          values[cell] = (values[cell] - before[cell]) / years;
        }
        String label = term.name().replace('_', ' ');
        means.add(
            Variable.declare(Role.OUTPUT, label, "mm yr-1", label).on(raster).backedBy(values));
      }
    }
    return means;
  }
}
