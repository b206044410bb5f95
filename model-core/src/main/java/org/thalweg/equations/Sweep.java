package org.thalweg.equations;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Passes the derivatives of one number, the cotangents, from nodes to their operands.
 *
 * <p>The side of a choice that is not taken may be infinite or no number. Its cotangent is zero,
 * and stays zero whatever it is multiplied by.
 */
public final class Sweep {
  private final Graph graph;
  private final BitSet active;
  private final Map<Expr, Expr> cotangents = new HashMap<>();

  /** The nodes that must be finite if the results are. */
  private final BitSet sure = new BitSet();

  private final BitSet finite = new BitSet();

  /**
   * Starts without cotangents.
   *
   * @param active the ids of the nodes that depend on something whose derivative is wanted
   * @param results nodes that are finite wherever the derivatives matter
   */
  public Sweep(Graph graph, BitSet active, Collection<Expr> results) {
    this.graph = graph;
    this.active = active;
    graph.reach(results, node -> !hidesInfinity(node)).forEach(node -> sure.set(node.id()));
  }

  /** Returns a sweep that goes on from here by itself. */
  public Sweep fork() {
    Sweep copy = new Sweep(graph, active, List.of());
    copy.cotangents.putAll(cotangents);
    copy.sure.or(sure);
    return copy;
  }

  /** Forgets all cotangents. */
  public void clear() {
    cotangents.clear();
  }

  /** Returns what a node has been given so far. */
  public Expr of(Expr node) {
    return cotangents.getOrDefault(node, graph.constant(0));
  }

  public void add(Expr node, Expr cotangent) {
    if (active.get(node.id()) && !cotangent.is(0)) {
      cotangents.merge(node, cotangent, Sweep::sum);
    }
  }

  private static Expr sum(Expr a, Expr b) {
    return b.operation() == Operation.NEGATE
        ? a.minus(b.operand(0))
        : a.operation() == Operation.NEGATE ? b.minus(a.operand(0)) : a.plus(b);
  }

  /** Passes on the cotangents of some nodes, which are in the order of the graph. */
  public void through(List<Expr> nodes) {
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      Expr cotangent = of(node);
      for (int k = 0; !cotangent.is(0) && k < node.operands().size(); k++) {
        if (active.get(node.operand(k).id())) {
          add(node.operand(k), share(node, k, cotangent));
        }
      }
    }
  }

  /** Choices are patches, since a side that may be skipped would be computed again for each use. */
  private Expr share(Expr node, int position, Expr cotangent) {
    Expr zero = graph.constant(0);
    if (isChoice(node)) {
      int side = position + 2 - node.operands().size();
      Expr first = takesFirst(node);
      return side < 0 ? zero : cotangent.patched(side == 0 ? first.not() : first, zero);
    }
    if (node.operation() == Operation.POWER && position == 1) {
      Expr base = node.operand(0);
      return cotangent
          .isEqual(0)
          .or(base.isAtMost(Double.MIN_NORMAL))
          .select(zero, cotangent.times(node).times(base.apply(Operation.NORMAL_LOG)));
    }
    Expr partial = Derivative.partial(node, position);
    if (partial.is(-1)) {
      return cotangent.negated();
    }
    Expr product = Derivative.product(cotangent, partial);
    if ((sure.get(node.id()) && !hidesInfinity(node)) || isFinite(partial)) {
      return product;
    }
    // A power's slopes are worth skipping.
    return node.operation() == Operation.POWER
        ? cotangent.isEqual(0).select(zero, product)
        : product.patched(cotangent.isEqual(0), zero);
  }

  private static boolean isChoice(Expr node) {
    return switch (node.operation()) {
      case MIN, LESSER, MAX, GREATER, IF, SELECT, PATCH -> true;
      default -> false;
    };
  }

  private static boolean hidesInfinity(Expr node) {
    return switch (node.operation()) {
      case DIVIDE, POWER, EXP, TANH -> true;
      default -> isChoice(node);
    };
  }

  private static Expr takesFirst(Expr choice) {
    Expr a = choice.operand(0);
    return switch (choice.operation()) {
      case MIN, LESSER -> a.isBelow(choice.operand(1));
      case MAX, GREATER -> choice.operand(1).isBelow(a);
      case IF -> holds(a);
      default -> a;
    };
  }

  private static Expr holds(Expr test) {
    return switch (test.operation()) {
      case BELOW -> test.operand(0).isBelow(test.operand(1));
      case AT_MOST -> test.operand(0).isAtMost(test.operand(1));
      case ABOVE -> test.operand(1).isBelow(test.operand(0));
      case AT_LEAST -> test.operand(1).isAtMost(test.operand(0));
      default -> test.isEqual(0).not();
    };
  }

  private boolean isFinite(Expr value) {
    for (Expr node : graph.reach(List.of(value), each -> !finite.get(each.id()))) {
      boolean own =
          switch (node.operation()) {
            case CONSTANT -> Double.isFinite(node.value());
            case DIVIDE, SQRT, POWER, EXP, LOG, LOG10, ACOS -> false;
            default ->
                node.operation().givesMask()
                    || node.operands().stream().allMatch(operand -> finite.get(operand.id()));
          };
      if (own || sure.get(node.id())) {
        finite.set(node.id());
      }
    }
    return finite.get(value.id());
  }
}
