package org.thalweg.equations.code;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Expr.Pace;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program.Equation;
import org.thalweg.model.Precision;

/**
 * Writes the search for the root of one equation g(x) = 0: in closed form if g is linear, and
 * otherwise by Halley's method, which nearly always needs two or three moves.
 *
 * <p>Each trial narrows a bracket. A move that would leave it, or that gains too little, is
 * replaced by a bisection, so kinks and steep thresholds cost time but never the root. Where g is
 * not a number, as for a power of a negative base, the trial counts as too far from the start.
 */
final class ScalarSearch {
  /** The first moves leave this share of a positive x: near empty, tangents overshoot. */
  static final double LEAST_KEPT = 1.0 / 16;

  private static final int CAUTIOUS_MOVES = 4;

  /** Within a bracket, a move must be this much shorter than the one before. */
  private static final double SHRINKING = 0.75;

  /** A change of sign through a larger residual is a pole. */
  private static final double POLE = 1e4;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Equation equation;
  private final Precision precision;
  private final Graph graph;

  ScalarSearch(Equation equation, Precision precision) {
    this.equation = equation;
    this.precision = precision;
    this.graph = equation.unknown().graph();
  }

  /** Returns the residual that counts as zero. */
  static double tolerance(Equation equation, Precision precision) {
    return Math.max(equation.limits().residual(), precision == Precision.SINGLE ? 2e-6 : 0);
  }

  Solving.Roots addTo(List<Step.Loop> loops) {
    return isLinear() ? closedForm() : iterate(loops);
  }

  private boolean isLinear() {
    BitSet moving = graph.dependents(List.of(equation.residual()), List.of(equation.unknown()));
    return moving.stream()
        .mapToObj(graph::node)
        .allMatch(
            node ->
                switch (node.operation()) {
                  case LEAF, ADD, SUBTRACT, NEGATE -> true;
                  case MULTIPLY ->
                      !moving.get(node.operand(0).id()) || !moving.get(node.operand(1).id());
                  case DIVIDE -> !moving.get(node.operand(1).id());
                  case IF, SELECT -> !moving.get(node.operand(0).id());
                  default -> false;
                });
  }

  private Solving.Roots closedForm() {
    Map<Expr, Expr> empty = new HashMap<>(Map.of(equation.unknown(), graph.constant(0)));
    Expr offset = graph.rewrite(List.of(equation.residual()), empty, this::withoutZeros).get(0);
    Expr slope = new Derivative(equation.unknown()).of(equation.residual());
    Expr root = graph.constant(0).minus(offset).times(slope.reciprocal());
    return new Solving.Roots(List.of(root), List.of(slope.isAbove(0)));
  }

  private Expr withoutZeros(Expr node, List<Expr> operands) {
    return switch (node.operation()) {
      case MULTIPLY -> Derivative.product(operands.get(0), operands.get(1));
      case DIVIDE -> operands.get(0).is(0) ? operands.get(0) : graph.rebuild(node, operands);
      default -> graph.rebuild(node, operands);
    };
  }

  private Solving.Roots iterate(List<Step.Loop> loops) {
    Expr x = graph.leaf(Pace.STEP);
    Expr lower = graph.leaf(Pace.STEP);
    Expr upper = graph.leaf(Pace.STEP);
    Expr lastUndefined = graph.leaf(Pace.STEP);
    Expr lastMove = graph.leaf(Pace.STEP);
    Expr moves = graph.leaf(Pace.STEP);

    Expr g = graph.replace(List.of(equation.residual()), Map.of(equation.unknown(), x)).get(0);
    Derivative byX = new Derivative(x);
    Expr slope = byX.of(g);
    Expr size = g.abs();
    Expr undefined = g.isUndefined();

    // The first move is always made, or an inflow below the tolerance would never be stored.
    Expr tolerance = moves.lesser(graph.constant(1)).times(tolerance(equation, precision));
    Expr lastDigit = x.abs().times(2 * precision.epsilon());
    Expr small = size.isAtMost(lastDigit.times(slope).greater(tolerance));
    Expr gap = upper.minus(lower);
    Expr collapsed = gap.isAtMost(lastDigit.greater(graph.constant(precision.smallest())));
    Expr sound = lower.isEqual(lastUndefined).or(upper.isEqual(lastUndefined)).not();
    Expr narrow = collapsed.or(gap.isAtMost(equation.limits().width()));
    Expr found = small.or(narrow.and(sound).and(undefined.not()));
    Expr again = found.or(x.isUndefined()).not().and(moves.isBelow(equation.limits().iterations()));

    Expr beyond = equation.start().isAtMost(x).and(x.isAbove(0));
    Expr tooHigh = g.isAbove(0).or(undefined.and(beyond));
    Expr newLower = tooHigh.select(lower, x);
    Expr newUpper = tooHigh.select(x, upper);
    Expr floor = floor(x, moves);
    Expr trial = floor.greater(x.minus(correction(g, slope, byX.of(slope))));
    Expr bounded = newUpper.minus(newLower).isBelow(INFINITY);
    Expr slow = lastMove.times(SHRINKING).isBelow(trial.minus(x).abs()).and(bounded);
    Expr inside = newLower.isBelow(trial).and(trial.isBelow(newUpper));

    Expr stride = size.greater(moves.isEqual(0).select(tolerance.plus(1e-9), lastMove.times(2)));
    Expr outward = tooHigh.select(floor.greater(x.minus(stride)), x.plus(stride));
    Expr middle =
        newLower.isEqual(0).select(newUpper.times(LEAST_KEPT), newLower.plus(newUpper).times(0.5));
    Expr next = trial.patched(inside.not().or(slow), bounded.select(middle, outward));

    Expr infinity = graph.constant(INFINITY);
    loops.add(
        new Step.Loop(
            List.of(x, lower, upper, lastUndefined, lastMove, moves),
            List.of(
                equation.start(),
                infinity.negated(),
                infinity,
                graph.constant(Double.NaN),
                infinity,
                graph.constant(0)),
            again,
            List.of(
                next,
                newLower,
                newUpper,
                undefined.select(x, lastUndefined),
                next.minus(x).abs(),
                moves.plus(1))));
    return new Solving.Roots(List.of(x), List.of(found.and(size.isBelow(POLE))));
  }

  /** Returns g g' / (g'^2 - g g'' / 2), kept between half and twice Newton's g / g'. */
  private static Expr correction(Expr g, Expr slope, Expr bend) {
    if (bend.is(0)) {
      return g.over(slope);
    }
    Expr square = slope.times(slope);
    Expr divisor = square.minus(g.times(0.5).times(bend));
    return g.times(slope).over(divisor.greater(square.times(0.5)).lesser(square.times(2)));
  }

  /** Returns the lowest next trial. A store is tried empty before it is tried negative. */
  private Expr floor(Expr x, Expr moves) {
    Expr none = graph.constant(-INFINITY);
    return equation.signed()
        ? none
        : x.isAbove(0).select(moves.isBelow(CAUTIOUS_MOVES).select(x.times(LEAST_KEPT), 0), none);
  }
}
