package org.thalweg.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The derivatives of expressions by one leaf. At a kink the derivative is that of the side which
 * {@code min}, {@code max} or {@code if} has chosen, and an infinite slope at zero counts as none.
 */
public final class Derivative {
  /** In a derivative an exponential stops here, so that one that overflows gives no NaN. */
  private static final double LARGEST_EXPONENTIAL = 1e30;

  private final Graph graph;
  private final Map<Expr, Expr> known = new HashMap<>();

  public Derivative(Expr by) {
    this.graph = by.graph();
    known.put(by, graph.constant(1));
  }

  public Expr of(Expr function) {
    return graph.rewrite(List.of(function), known, Derivative::chain).get(0);
  }

  /** Returns the derivative of a node by the operand at one position. */
  static Expr partial(Expr node, int position) {
    List<Expr> slopes = new ArrayList<>();
    for (int k = 0; k < node.operands().size(); k++) {
      slopes.add(node.constant(k == position ? 1 : 0));
    }
    return chain(node, slopes);
  }

  /** Returns a node's derivative from those of its operands. */
  private static Expr chain(Expr node, List<Expr> slopes) {
    Graph graph = node.graph();
    Expr zero = graph.constant(0);
    if (slopes.stream().allMatch(zero::equals)) {
      return zero;
    }
    Expr a = node.operand(0);
    Expr da = slopes.get(0);
    Expr b = node.operand(Math.min(1, slopes.size() - 1));
    Expr db = slopes.get(Math.min(1, slopes.size() - 1));
    return switch (node.operation()) {
      case ADD -> da.plus(db);
      case SUBTRACT -> difference(da, db);
      case MULTIPLY -> product(da, b).plus(product(a, db));
      case DIVIDE -> product(difference(da, product(node, db)), b.reciprocal());
      case NEGATE -> da.negated();
      case ABS -> a.isBelow(0).select(da.negated(), da);
      case SQRT -> product(da, inverse(node).times(0.5));
      case POWER -> product(da, byBase(node)).plus(db.is(0) ? zero : byExponent(node).times(db));
      case EXP -> product(da, graph.constant(LARGEST_EXPONENTIAL).lesser(node));
      case LOG -> product(da, a.reciprocal());
      case LOG10 -> product(da, a.times(StrictMath.log(10)).reciprocal());
      case SIN -> product(da, a.apply(Operation.COS));
      case COS -> product(da, a.apply(Operation.SIN).negated());
      case ACOS -> product(da, inverse(oneLessSquare(a).apply(Operation.SQRT)).negated());
      case TANH -> product(da, oneLessSquare(node));
      case MIN, LESSER -> a.isBelow(b).select(da, db);
      case MAX, GREATER -> b.isBelow(a).select(da, db);
      case IF -> db.equals(slopes.get(2)) ? db : graph.apply(Operation.IF, a, db, slopes.get(2));
      case SELECT, PATCH -> a.select(db, slopes.get(2));
      case FMA, NORMAL_EXP, NORMAL_LOG, TWO_THIRDS_POWER ->
          throw new IllegalArgumentException(node.operation() + " is not for equations");
      default -> zero;
    };
  }

  private static Expr byBase(Expr power) {
    Expr base = power.operand(0);
    Expr exponent = power.operand(1);
    if (exponent.isConstant() && exponent.value() % 1 == 0) {
      return product(exponent, base.apply(Operation.POWER, exponent.plus(-1)));
    }
    return base.abs()
        .isAtMost(Double.MIN_NORMAL)
        .select(
            exponent.isEqual(1).select(1, power.constant(0)),
            exponent.times(power).times(base.reciprocal()));
  }

  private static Expr byExponent(Expr power) {
    Expr base = power.operand(0);
    return base.isAbove(0).select(power.times(base.apply(Operation.LOG)), 0);
  }

  private static Expr inverse(Expr value) {
    return value.isEqual(0).select(0, value.reciprocal());
  }

  private static Expr oneLessSquare(Expr value) {
    return value.constant(1).minus(value.times(value));
  }

  /** Multiplies, leaving out a term that is not there. */
  public static Expr product(Expr a, Expr b) {
    return a.is(0) ? a : b.is(0) ? b : a.times(b);
  }

  /** Subtracts, leaving out a term that is not there. */
  public static Expr difference(Expr a, Expr b) {
    return a.is(0) && !b.is(0) ? b.negated() : a.minus(b);
  }
}
