package org.thalweg.routing.reach;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;

/**
 * Formulas of the reaches' properties and of one parameter vector, with their values and their
 * derivatives.
 */
public final class ReachValues {
  /** States a value for each reach. Immutable. */
  public interface Rule {
    /**
     * States it.
     *
     * @throws IllegalArgumentException if the parameters give values that cannot be used
     */
    Expr in(ReachValues values);
  }

  private final Graph graph = new Graph();
  private final Map<Expr, double[]> leaves = new HashMap<>();
  private final Map<Integer, Expr> used = new TreeMap<>();
  private final double[] parameters;
  private final int reaches;

  public ReachValues(double[] parameters, int reaches) {
    this.parameters = parameters.clone();
    this.reaches = reaches;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns a property, from a value for each reach. */
  public Expr given(double[] values) {
    Expr leaf = graph.leaf(Expr.Pace.FIXED);
    leaves.put(leaf, values);
    return leaf;
  }

  /** Returns an entry of the parameter vector. */
  public Expr parameter(int position) {
    return used.computeIfAbsent(position, key -> given(new double[] {parameters[position]}));
  }

  /** Tells whether any of some entries of the parameter vector has been asked for. */
  boolean usesAny(BitSet positions) {
    return used.keySet().stream().anyMatch(positions::get);
  }

  /** Returns a formula's value for each reach. The array is not to be changed. */
  public double[] of(Expr formula) {
    if (reaches == 0) {
      return new double[0];
    }
    List<Expr> roots = List.of(formula);
    double[][] read = Evaluator.leavesOf(roots).stream().map(leaves::get).toArray(double[][]::new);
    double[] values = new Evaluator(roots).evaluate(read)[0];
    return values.length == reaches
        ? values
        : DoubleStream.generate(() -> values[0]).limit(reaches).toArray();
  }

  /** Turns the derivatives of a number by a formula's values into those by the parameters. */
  public void pullBack(Expr formula, double[] cotangent, double[] gradient) {
    used.forEach(
        (position, leaf) -> {
          double[] slopes = of(new Derivative(leaf).of(formula));
          for (int reach = 0; reach < reaches; reach++) {
            gradient[position] += cotangent[reach] == 0 ? 0 : cotangent[reach] * slopes[reach];
          }
        });
  }
}
