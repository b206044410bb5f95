package org.thalweg.gridded;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Balance;
import org.thalweg.routing.graph.RiverAccounts;

/** The water balance of cells and rivers as one, whose runoff is what leaves at the outlets. */
final class JointBalance {
  private static final double MM_PER_METRE = 1000;

  private JointBalance() {}

  /** Returns what the cells of a basin of some area [m2] have given to the rivers [m3]. */
  static double runoff(Balance cells, double area) {
    return cells.terms().stream()
        .filter(term -> term.name().equals(RiverAccounts.RUNOFF))
        .mapToDouble(term -> term.amount() * area / MM_PER_METRE)
        .sum();
  }

  /** Joins the cells' balance [mm] and the rivers' [m3], given the basin's area [m2]. */
  static Balance of(Balance cells, Balance rivers, double area) {
    double depth = MM_PER_METRE / area;
    Map<String, Balance.Term> terms = new LinkedHashMap<>();
    for (Balance.Term term : cells.terms()) {
      boolean inner = term.name().equals(RiverAccounts.RUNOFF);
      add(terms, term, inner ? 0 : term.amount());
    }
    rivers.terms().forEach(term -> add(terms, term, term.amount() * depth));
    return new Balance(
        cells.units(),
        cells.initialStorage() + rivers.initialStorage() * depth,
        cells.storage() + rivers.storage() * depth,
        List.copyOf(terms.values()),
        cells.largestLocalResidual());
  }

  /** A structure's own term may have the name of an outflow of the rivers, but is a gain. */
  private static void add(Map<String, Balance.Term> terms, Balance.Term term, double amount) {
    terms.merge(
        term.name(),
        new Balance.Term(term.name(), term.kind(), amount),
        (a, b) ->
            new Balance.Term(
                a.name(), a.kind(), a.amount() + (a.kind() == b.kind() ? amount : -amount)));
  }
}
