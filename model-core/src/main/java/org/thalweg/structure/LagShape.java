package org.thalweg.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Graph;
import org.thalweg.model.Range;

/** How a lag spreads a pulse over the steps that follow. */
public final class LagShape {
  /** The longest lag [steps]. */
  public static final int LONGEST = 100_000;

  /** The orders that a lag can have. */
  public static final Range ORDERS = new Range(1, 10);

  /** The gamma lag ends with the first weight that is below this share of the largest. */
  private static final double TAIL = 0.001;

  private static final double NUDGE = 1e-6;

  /** Moves a pulse by its length, and shares it between the two nearest steps. */
  static final LagShape DELAY = new LagShape("delay", 1, 1, (length, order) -> delay(length));

  /** A cascade of equal linear stores, whose number is the order. The length is the mean delay. */
  static final LagShape GAMMA = new LagShape("gamma", 7, 3, LagShape::gamma);

  private interface Weights {
    double[] of(double length, double order);
  }

  private final String name;
  private final int stretch;
  private final int extra;
  private final Weights weights;

  /** Makes a shape that has at most {@code stretch * length + extra} weights, rounded up. */
  private LagShape(String name, int stretch, int extra, Weights weights) {
    this.name = name;
    this.stretch = stretch;
    this.extra = extra;
    this.weights = weights;
  }

  /** Returns the shape of A(r), the share that has arrived after the part r of the length. */
  static LagShape of(String name, Formula formula) {
    Graph graph = new Graph();
    Expr part = graph.leaf(Expr.Pace.FIXED);
    Evaluator curve = new Evaluator(List.of(formula.into(graph, unused -> part)));
    return ofCurve(name, parts -> curve.evaluate(parts)[0]);
  }

  public static LagShape of(String name, DoubleUnaryOperator arrived) {
    return ofCurve(name, parts -> Arrays.stream(parts).map(arrived).toArray());
  }

  private static LagShape ofCurve(String name, UnaryOperator<double[]> arrived) {
    return new LagShape(name, 1, 0, (length, order) -> increments(arrived, length));
  }

  public String name() {
    return name;
  }

  boolean hasOrder() {
    return name.equals(GAMMA.name);
  }

  /** Returns the most steps over which a lag of that length spreads a pulse. */
  public double reach(double length) {
    return stretch * length + extra;
  }

  /** Returns the greatest length that reaches no further than so many steps. */
  public double longestWithin(int steps) {
    return (steps - extra) / (double) stretch;
  }

  /** Returns the share of a pulse that arrives in each step, for a length in steps. */
  public double[] weights(double length, double order) {
    return weights.of(length, order);
  }

  /**
   * Returns the derivatives of the weights by the length or by the order. They are central
   * differences, good to about nine digits, since a shape may be a user's class. Where a whole
   * length is a kink they are the mean of both sides, and where the gamma lag's end moves, of one
   * side.
   */
  public double[] slopes(double length, double order, boolean byOrder) {
    double value = byOrder ? order : length;
    DoubleFunction<double[]> at = own -> byOrder ? weights(length, own) : weights(own, order);
    double[] ends = {
      Math.max(value - NUDGE * Math.max(value, 1), 0), value + NUDGE * Math.max(value, 1)
    };
    for (int side = 0; hasOrder() && side < 2; side++) {
      ends[side] = at.apply(ends[side]).length == at.apply(value).length ? ends[side] : value;
    }
    double[] above = at.apply(ends[1]);
    double[] below = at.apply(ends[0]);
    double[] slopes = new double[Math.max(above.length, below.length)];
    for (int j = 0; j < slopes.length && ends[1] > ends[0]; j++) {
      double rise = (j < above.length ? above[j] : 0) - (j < below.length ? below[j] : 0);
      slopes[j] = rise / (ends[1] - ends[0]);
    }
    return slopes;
  }

  /** Returns w_j = A((j + 1) / L) - A(j / L), with A = 1 from the end on. */
  private static double[] increments(UnaryOperator<double[]> arrived, double length) {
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

  private static double[] delay(double length) {
    double[] weights = new double[(int) Math.ceil(length) + 1];
    Arrays.setAll(weights, j -> Math.max(0, 1 - Math.abs(j - length)));
    return weights;
  }

  private static double[] gamma(double length, double order) {
    // Far out in the tail nothing is left, however short the lag.
    double[] ends = new double[(int) GAMMA.reach(length)];
    Arrays.setAll(ends, j -> Math.min((j + 1) * order / length, 1000));
    double[] left = GammaTail.CURVE.evaluate(new double[] {order}, ends)[0];
    double[] weights = new double[ends.length];
    double largest = 0;
    int count = 0;
    do {
      weights[count] = (count == 0 ? 1 : left[count - 1]) - left[count];
      largest = Math.max(largest, weights[count]);
    } while (weights[count++] >= TAIL * largest && count < weights.length);
    double arrived = 1 - left[count - 1];
    return Arrays.stream(weights, 0, count).map(weight -> weight / arrived).toArray();
  }

  /** Puts the reading of the library's function off until a lag needs it. */
  private static final class GammaTail {
    static final Evaluator CURVE = curve();

    private static Evaluator curve() {
      Graph graph = new Graph();
      Expr order = graph.leaf(Expr.Pace.FIXED);
      Expr end = graph.leaf(Expr.Pace.FIXED);
      Formula tail = Formula.parse("gamma_tail(a, x)", Library.functions());
      return new Evaluator(List.of(tail.into(graph, name -> name.equals("a") ? order : end)));
    }
  }
}
