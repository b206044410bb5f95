package org.thalweg.equations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.thalweg.equations.Expr.Pace;

/**
 * Expressions that share their common parts. Constants are folded and operations without effect are
 * left out, but arithmetic is never reordered.
 */
public final class Graph {
  private final List<Expr> nodes = new ArrayList<>();
  private final Map<Expr, Expr> known = new HashMap<>();

  public int size() {
    return nodes.size();
  }

  public Expr node(int id) {
    return nodes.get(id);
  }

  public Expr constant(double value) {
    return intern(Operation.CONSTANT, List.of(), value, Pace.CONSTANT);
  }

  /** Returns a new value from outside. */
  public Expr leaf(Pace pace) {
    return intern(Operation.LEAF, List.of(), nodes.size(), pace);
  }

  public Expr apply(Operation operation, Expr... operands) {
    return apply(operation, List.of(operands));
  }

  public Expr apply(Operation operation, List<Expr> operands) {
    Pace pace = Pace.CONSTANT;
    for (Expr operand : operands) {
      pace = operand.pace().compareTo(pace) > 0 ? operand.pace() : pace;
    }
    Expr a = operands.get(0);
    Expr b = operands.get(Math.min(1, operands.size() - 1));
    Expr c = operands.get(operands.size() - 1);
    if (pace == Pace.CONSTANT) {
      return constant(operation.apply(a.value(), b.value(), c.value()));
    }
    Expr same = shortcut(operation, a, b, c);
    return same != null ? same : intern(operation, List.copyOf(operands), 0, pace);
  }

  /** Returns the operand that an operation would give back, or null. */
  private static Expr shortcut(Operation operation, Expr a, Expr b, Expr c) {
    return switch (operation) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT -> b.is(0) ? a : null;
      case MULTIPLY -> a.is(1) ? b : b.is(1) ? a : null;
      case DIVIDE, POWER -> b.is(1) ? a : null;
      case NEGATE, NOT -> a.operation() == operation ? a.operand(0) : null;
      case AND -> a.is(1) || b.is(0) ? b : b.is(1) || a.is(0) ? a : null;
      case OR -> a.is(0) || b.is(1) ? b : b.is(0) || a.is(1) ? a : null;
      case IF -> !a.isConstant() || Double.isNaN(a.value()) ? null : a.is(0) ? c : b;
      case SELECT, PATCH -> a.is(1) || b.equals(c) ? b : a.is(0) ? c : null;
      default -> null;
    };
  }

  private Expr intern(Operation operation, List<Expr> operands, double value, Pace pace) {
    Expr made = new Expr(this, nodes.size(), operation, operands, value, pace);
    Expr earlier = known.putIfAbsent(made, made);
    if (earlier != null) {
      return earlier;
    }
    nodes.add(made);
    return made;
  }

  /** Returns the sum of some terms, from the left. */
  public Expr sum(Collection<Expr> terms) {
    Expr sum = constant(0);
    for (Expr term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** Returns some nodes and all that they are made of, operands first. */
  public List<Expr> reach(Collection<Expr> roots) {
    return reach(roots, node -> true);
  }

  /** Does the same, but looks inside only those nodes that pass a test. */
  public List<Expr> reach(Collection<Expr> roots, Predicate<Expr> opened) {
    BitSet found = new BitSet();
    for (Expr root : roots) {
      found.set(root.id());
    }
    for (int id = found.length() - 1; id >= 0; id = found.previousSetBit(id - 1)) {
      if (opened.test(nodes.get(id))) {
        for (Expr operand : nodes.get(id).operands()) {
          found.set(operand.id());
        }
      }
    }
    List<Expr> reached = new ArrayList<>(found.cardinality());
    for (int id = found.nextSetBit(0); id >= 0; id = found.nextSetBit(id + 1)) {
      reached.add(nodes.get(id));
    }
    return reached;
  }

  /** Returns the ids of the nodes within some roots that depend on any of some others. */
  public BitSet dependents(Collection<Expr> roots, Collection<Expr> causes) {
    BitSet dependent = new BitSet();
    causes.forEach(cause -> dependent.set(cause.id()));
    for (Expr node : reach(roots)) {
      for (Expr operand : node.operands()) {
        if (dependent.get(operand.id())) {
          dependent.set(node.id());
        }
      }
    }
    return dependent;
  }

  /** Returns some expressions with other nodes in the place of those in a map. */
  public List<Expr> replace(List<Expr> roots, Map<Expr, Expr> replacements) {
    return rewrite(roots, new HashMap<>(replacements), this::rebuild);
  }

  /**
   * Returns some expressions of another graph as nodes of this one.
   *
   * @param copies what nodes have become, which all leaves must have; it is kept up
   */
  public List<Expr> adopt(List<Expr> roots, Map<Expr, Expr> copies) {
    return roots.isEmpty()
        ? roots
        : roots
            .get(0)
            .graph()
            .rewrite(
                roots,
                copies,
                (node, operands) ->
                    node.isConstant() ? constant(node.value()) : apply(node.operation(), operands));
  }

  /** Returns a node with other operands. */
  public Expr rebuild(Expr node, List<Expr> operands) {
    return operands.isEmpty() ? node : apply(node.operation(), operands);
  }

  /**
   * Rewrites some expressions from the leaves up.
   *
   * @param done what nodes have become; it is kept up
   * @param rule gives what a node becomes, from itself and what its operands have become
   */
  public List<Expr> rewrite(
      List<Expr> roots, Map<Expr, Expr> done, BiFunction<Expr, List<Expr>, Expr> rule) {
    for (Expr node : reach(roots, each -> !done.containsKey(each))) {
      if (!done.containsKey(node)) {
        done.put(node, rule.apply(node, lookUp(node.operands(), done)));
      }
    }
    return lookUp(roots, done);
  }

  private static List<Expr> lookUp(List<Expr> nodes, Map<Expr, Expr> table) {
    List<Expr> found = new ArrayList<>(nodes.size());
    for (Expr node : nodes) {
      found.add(table.get(node));
    }
    return found;
  }
}
