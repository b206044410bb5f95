package org.thalweg.equations;

import java.util.List;

/** A part of a formula, as it was written. */
public sealed interface Term {
  /** A number. */
  record Constant(double value) implements Term {}

  /** A name, which whoever uses the formula gives a meaning. */
  record Name(String name) implements Term {}

  /** An operator or a function. */
  record Applied(Operation operation, List<Term> operands) implements Term {}
}
