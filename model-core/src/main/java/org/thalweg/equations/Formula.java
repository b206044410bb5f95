package org.thalweg.equations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.thalweg.model.Spelling;

/**
 * Arithmetic on numbers and named values, such as {@code a + b * clay / 100}. There are no loops,
 * no assignments and no access to anything but the names it is given.
 */
public final class Formula {
  private final String text;
  private final Term root;
  private final Set<String> names;

  Formula(String text, Term root, Set<String> names) {
    this.text = text;
    this.root = root;
    this.names = Collections.unmodifiableSet(names);
  }

  /**
   * Reads a formula, whose names may have parts, as in {@code snow.out}.
   *
   * @throws FormulaException if it is malformed or too large
   */
  public static Formula parse(String text) {
    return parse(text, Vocabulary.NONE);
  }

  /** Reads a formula that may call further functions. */
  public static Formula parse(String text, Vocabulary functions) {
    return new Parser(text, functions).formula();
  }

  /**
   * Reads a formula of maps and coefficients.
   *
   * @param known the names that it may use
   * @throws FormulaException if it is malformed, too large, or uses another name
   */
  public static Formula parse(String text, Collection<String> known) {
    Formula formula = parse(text);
    for (String name : formula.names) {
      if (!known.contains(name)) {
        throw new FormulaException(
            "'" + name + "' is neither a map nor a coefficient", Spelling.advice(name, known));
      }
    }
    return formula;
  }

  /** Tells whether this text can be the name of something that formulas use. */
  public static boolean isName(String text) {
    return Parser.NAME.matcher(text).matches();
  }

  public String text() {
    return text;
  }

  public Term root() {
    return root;
  }

  /** Returns the names that it uses, in order of appearance. */
  public Set<String> names() {
    return names;
  }

  /** Adds the formula to a graph. Each name is asked for once. */
  public Expr into(Graph graph, Function<String, Expr> meaning) {
    Map<String, Expr> values = new HashMap<>();
    for (String name : names) {
      values.put(name, meaning.apply(name));
    }
    return build(root, graph, values);
  }

  private static Expr build(Term term, Graph graph, Map<String, Expr> values) {
    if (term instanceof Term.Applied applied) {
      List<Expr> operands = new ArrayList<>();
      for (Term operand : applied.operands()) {
        operands.add(build(operand, graph, values));
      }
      return graph.apply(applied.operation(), operands);
    }
    return term instanceof Term.Name name
        ? values.get(name.name())
        : graph.constant(((Term.Constant) term).value());
  }

  /**
   * Computes the formula cell by cell. Results need not be finite.
   *
   * @param values gives for each name a value per cell, or one value that holds in all cells
   * @return a value per cell, or one value if no name has more; not to be changed
   */
  public double[] evaluate(Function<String, double[]> values) {
    Graph graph = new Graph();
    Map<Expr, String> named = new HashMap<>();
    Expr whole =
        into(
            graph,
            name -> {
              Expr leaf = graph.leaf(Expr.Pace.FIXED);
              named.put(leaf, name);
              return leaf;
            });
    double[][] leaves =
        Evaluator.leavesOf(List.of(whole)).stream()
            .map(named::get)
            .map(values)
            .toArray(double[][]::new);
    return new Evaluator(List.of(whole)).evaluate(leaves)[0];
  }
}
