package org.thalweg.equations.code;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program.Equation;
import org.thalweg.model.Precision;

/**
 * Gives equations with a jump a root.
 *
 * <p>A residual that jumps may have no root: a store that spills all its inflow above a threshold
 * and none below can end the step on neither side. So a comparison that involves an unknown becomes
 * a very steep ramp. The root then lies on the ramp, where the fluxes are the mixture of both sides
 * that holds the store at its threshold (Filippov's solution).
 */
final class Ramps {
  /** The width of a ramp, as a share of the unknowns that move along it, and at least. */
  private static final double RAMP = 1e-7;

  private static final double SINGLE_RAMP = 2e-4;
  private static final double NARROWEST_RAMP = 1e-13;

  private final Graph graph;
  private final Precision precision;

  /** For each comparison that becomes a ramp, the unknowns that it is solved with. */
  private final Map<Expr, List<Expr>> ramps = new HashMap<>();

  private final Map<Expr, Expr> ramped = new HashMap<>();

  Ramps(Graph graph, List<List<Equation>> blocks, Precision precision) {
    this.graph = graph;
    this.precision = precision;
    blocks.forEach(this::findRamps);
  }

  /** Returns some expressions with ramps in the place of those comparisons. */
  List<Expr> into(List<Expr> roots) {
    return ramps.isEmpty() ? roots : graph.rewrite(roots, ramped, this::withRamps);
  }

  private void findRamps(List<Equation> block) {
    List<Expr> unknowns = block.stream().map(Equation::unknown).toList();
    BitSet moving = graph.dependents(block.stream().map(Equation::residual).toList(), unknowns);
    Set<Operation> equalities = new HashSet<>(List.of(Operation.EQUAL, Operation.UNEQUAL));
    for (int id = moving.nextSetBit(0); id >= 0; id = moving.nextSetBit(id + 1)) {
      Operation operation = graph.node(id).operation();
      if (operation.isComparison() && !equalities.contains(operation)) {
        ramps.put(graph.node(id), unknowns);
      }
    }
  }

  private Expr withRamps(Expr node, List<Expr> operands) {
    if (ramps.containsKey(node)) {
      return ramp(node.operation(), operands.get(0), operands.get(1), ramps.get(node));
    }
    if (node.operation() == Operation.IF && ramps.containsKey(node.operand(0))) {
      Expr share = operands.get(0);
      Expr yes = operands.get(1);
      Expr no = operands.get(2);
      Expr mixed = no.plus(share.times(yes.minus(no)));
      return share.isEqual(1).select(yes, share.isEqual(0).select(no, mixed));
    }
    return graph.rebuild(node, operands);
  }

  /** The ramp lies beside the threshold, so that the comparison keeps its value right on it. */
  private Expr ramp(Operation comparison, Expr a, Expr b, List<Expr> unknowns) {
    boolean upwards = comparison == Operation.ABOVE || comparison == Operation.AT_MOST;
    Expr excess = upwards ? a.minus(b) : b.minus(a);
    Expr width = graph.constant(NARROWEST_RAMP);
    for (Expr unknown : unknowns) {
      Expr pull = Derivative.product(new Derivative(unknown).of(excess), unknown);
      width = width.plus(pull.abs().times(precision == Precision.SINGLE ? SINGLE_RAMP : RAMP));
    }
    Expr share = excess.isAtMost(0).select(0, width.isAtMost(excess).select(1, excess.over(width)));
    boolean strict = comparison == Operation.ABOVE || comparison == Operation.BELOW;
    return strict ? share : graph.constant(1).minus(share);
  }
}
