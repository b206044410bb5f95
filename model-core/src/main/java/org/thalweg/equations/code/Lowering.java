package org.thalweg.equations.code;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.model.Precision;

/**
 * Spells out in the machine's operations whatever changes from step to step. Fixed values stay as
 * they were written, since they are computed apart.
 *
 * <p>The machine's minimum and comparisons drop a NaN. Keeping it costs instructions, which are
 * spent only on operands that can be one and that would not carry it into a state anyway.
 */
final class Lowering {
  private final Program program;
  private final Graph graph;
  private final Functions functions;
  private final BitSet harmless = new BitSet();
  private final Map<Expr, Expr> lowered = new HashMap<>();

  Lowering(Program program, Precision precision) {
    this.program = program;
    this.graph = program.graph();
    this.functions = new Functions(graph, precision);
  }

  Step lower(Step step) {
    List<Program.Update> updates = program.updates();
    int first = step.results().size() - 2 * updates.size();
    for (int i = 0; i < updates.size(); i++) {
      markTerms(updates.get(i).row(), step.results().get(first + 2 * i + 1));
    }
    for (Expr node : graph.reach(step.roots())) {
      // The way back only repeats what has turned out to be a number.
      if (program.isBackwards() || staysDefined(node)) {
        harmless.set(node.id());
      }
    }
    return step.map(roots -> graph.rewrite(roots, lowered, this::spellOut));
  }

  /** A NaN among the terms that are added to a state stays there for all to see. */
  private void markTerms(Expr state, Expr value) {
    List<Expr> terms = graph.reach(List.of(value), Lowering::isSum);
    if (terms.contains(state)) {
      terms.forEach(term -> harmless.set(term.id()));
    }
  }

  private static boolean isSum(Expr node) {
    return node.operation() == Operation.ADD || node.operation() == Operation.SUBTRACT;
  }

  private boolean staysDefined(Expr node) {
    return switch (node.operation()) {
      case CONSTANT -> !Double.isNaN(node.value());
      case LEAF -> true;
      case DIVIDE, SQRT, POWER, LOG, LOG10, ACOS -> false;
      default -> node.operands().stream().allMatch(operand -> harmless.get(operand.id()));
    };
  }

  private Expr spellOut(Expr node, List<Expr> operands) {
    if (node.isFixed() || operands.isEmpty()) {
      return node;
    }
    Expr a = operands.get(0);
    Expr b = operands.get(Math.min(1, operands.size() - 1));
    return switch (node.operation()) {
      case POWER -> functions.power(a, b);
      case EXP -> functions.exp(a);
      case LOG -> functions.log(a);
      case LOG10 -> functions.log(a).times(1 / StrictMath.log(10));
      case SIN -> functions.sine(a, 0);
      case COS -> functions.sine(a, 1);
      case ACOS -> functions.acos(a);
      case TANH -> functions.tanh(a);
      case FLOOR -> functions.floor(a);
      case MIN -> extreme(Operation.LESSER, node, a, b);
      case MAX -> extreme(Operation.GREATER, node, a, b);
      case BELOW, AT_MOST, ABOVE, AT_LEAST, EQUAL, UNEQUAL ->
          choose(node, graph.constant(1), graph.constant(0));
      case IF -> choose(node.operand(0), b, operands.get(2));
      default -> graph.rebuild(node, operands);
    };
  }

  private Expr extreme(Operation instruction, Expr node, Expr a, Expr b) {
    if (harmless.get(node.operand(0).id())) {
      return a.apply(instruction, b);
    }
    Expr keepingA = b.apply(instruction, a);
    return harmless.get(node.operand(1).id())
        ? keepingA
        : b.isUndefined().select(b, 0).plus(keepingA);
  }

  /** Chooses by a test as it was written, whose operands are lowered already. */
  private Expr choose(Expr test, Expr yes, Expr no) {
    boolean compares = test.operation().isComparison() && !test.isFixed();
    List<Expr> written = compares ? test.operands() : List.of(test, graph.constant(0));
    Expr a = lowered.getOrDefault(written.get(0), written.get(0));
    Expr b = lowered.getOrDefault(written.get(1), written.get(1));
    Expr holds =
        switch (compares ? test.operation() : Operation.UNEQUAL) {
          case BELOW -> a.isBelow(b);
          case AT_MOST -> a.isAtMost(b);
          case ABOVE -> b.isBelow(a);
          case AT_LEAST -> b.isAtMost(a);
          case EQUAL -> a.isEqual(b);
          default -> a.isEqual(b).not();
        };
    Expr chosen = holds.select(yes, no);
    return written.stream().allMatch(side -> side.is(0) || harmless.get(side.id()))
        ? chosen
        : chosen.patched(a.apply(Operation.IS_UNORDERED, b), graph.constant(Double.NaN));
  }
}
