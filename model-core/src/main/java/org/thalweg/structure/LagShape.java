package org.thalweg.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Graph;

/** How a lag spreads a pulse: A(r) is the share that has arrived after the part r of its length. */
public final class LagShape {
  /** The longest lag [steps]. */
  public static final int LONGEST = 100_000;

  private final String name;
  private final UnaryOperator<double[]> arrived;

  private LagShape(String name, UnaryOperator<double[]> arrived) {
    this.name = name;
    this.arrived = arrived;
  }

  /** Returns the shape of a formula in r. */
  static LagShape of(String name, Formula formula) {
    Graph graph = new Graph();
    Expr part = graph.leaf(Expr.Pace.FIXED);
    Evaluator curve = new Evaluator(List.of(formula.into(graph, unused -> part)));
    return new LagShape(name, parts -> curve.evaluate(parts)[0]);
  }

  public static LagShape of(String name, DoubleUnaryOperator arrived) {
    return new LagShape(name, parts -> Arrays.stream(parts).map(arrived).toArray());
  }

  public String name() {
    return name;
  }

  /**
   * Returns w_j = A((j + 1) / L) - A(j / L) for a length of L steps, with A = 1 from the end on.
   */
  public double[] weights(double length) {
    double[] parts = new double[Math.max(1, (int) Math.ceil(length))];
    Arrays.setAll(parts, j -> Math.min((j + 1) / length, 1));
    double[] shares = arrived.apply(parts);
    double[] weights = new double[parts.length];
    double before = 0;
    for (int j = 0; j < weights.length; j++) {
      double after = j + 1 < length ? Evaluator.at(shares, j) : 1;
      weights[j] = after - before;
      before = after;
    }
    return weights;
  }
}
