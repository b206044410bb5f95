package org.thalweg.gridded.formula;

import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.function.Function;

/**
 * Arithmetic on numbers and named values, such as {@code a + b * clay / 100}. There are no loops,
 * no assignments and no access to anything but the names it was given.
 */
public final class Formula {
  private final Term root;
  private final Set<String> names;

  Formula(Term root, Set<String> names) {
    this.root = root;
    this.names = Collections.unmodifiableSet(names);
  }

  /**
   * Reads a formula.
   *
   * @param known the names that it may use
   * @throws FormulaException if it is malformed, too large, or uses another name
   */
  public static Formula parse(String text, Collection<String> known) {
    return new Parser(text, known).formula();
  }

  /** Tells whether a formula could use this text as a name. */
  public static boolean isName(String text) {
    return Parser.NAME.matcher(text).matches();
  }

  /** Returns the names that it uses, in order of appearance. */
  public Set<String> names() {
    return names;
  }

  /**
   * Computes the formula cell by cell. Results need not be finite.
   *
   * @param values gives for each name a value per cell, or one value that holds in all cells
   * @return a value per cell, or one value if no name has more; not to be changed
   */
  public double[] evaluate(Function<String, double[]> values) {
    return root.evaluate(values);
  }
}
