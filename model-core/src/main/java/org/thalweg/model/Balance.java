package org.thalweg.model;

import java.util.List;

/**
 * A cumulative water balance. Its terms have the same names and order at every step.
 *
 * @param units {@code mm} over the basin, or a volume for a model that only routes
 * @param largestLocalResidual the largest absolute residual of any one cell or unit
 */
public record Balance(
    String units,
    double initialStorage,
    double storage,
    List<Term> terms,
    double largestLocalResidual) {

  /** How a term acts on the storage. */
  public enum Kind {
    /** Water that enters, such as precipitation. */
    INFLOW,
    /** Water that leaves, such as evapotranspiration and discharge. */
    OUTFLOW,
    /** Water that the equations or a coupler create (positive) or remove (negative). */
    GAIN
  }

  /** A total since the first step, with a name in lower case such as {@code karst_exchange}. */
  public record Term(String name, Kind kind, double amount) {}

  public Balance {
    terms = List.copyOf(terms);
  }

  /** Returns the sum of the terms of one kind. */
  public double total(Kind kind) {
    double total = 0;
    for (Term term : terms) {
      if (term.kind == kind) {
        total += term.amount;
      }
    }
    return total;
  }

  /** Returns the water that no term explains, which is rounding error only. */
  public double residual() {
    return total(Kind.INFLOW) + total(Kind.GAIN) - total(Kind.OUTFLOW) - (storage - initialStorage);
  }
}
