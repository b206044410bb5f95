package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.thalweg.equations.Blocks;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.equations.Program.Equation;
import org.thalweg.model.Precision;

/**
 * Copies a program without the states that no output needs, such as totals, and with its jumps as
 * the ramps that it is solved with. Rows, inputs, outputs and lags keep their positions, and give
 * the same bits.
 */
final class Essence {
  private final Program source;
  final Program copy = new Program();

  /** For each costly value that only one side of a choice needs, what is 0 on the other side. */
  final Map<Expr, Expr> skipped = new HashMap<>();

  private final Map<Expr, Guard> guards = new HashMap<>();
  private final Map<Expr, Expr> copies = new HashMap<>();

  private record Guard(Expr test, boolean yes) {}

  Essence(Program source) {
    this.source = source;
    BitSet needed = needed();
    if (source.equations().isEmpty()) {
      List<Expr> roots = new ArrayList<>(Step.resultsOf(source));
      findGuards(roots.stream().filter(root -> needed.get(root.id())).toList());
    }
    declare();
    for (Equation each : source.equations()) {
      copies.put(each.unknown(), copy.unknown());
    }
    List<Equation> equations = new ArrayList<>();
    for (Equation each : source.equations()) {
      Expr residual = copied(each.residual());
      equations.add(
          new Equation(
              copied(each.unknown()),
              residual,
              copied(each.start()),
              null,
              each.signed(),
              each.limits()));
    }
    Ramps ramps = new Ramps(copy.graph(), Blocks.of(equations), Precision.DOUBLE);
    UnaryOperator<Expr> ramped = value -> ramps.into(List.of(copied(value))).get(0);
    for (Equation each : source.equations()) {
      copies.put(
          each.solved(),
          copy.equate(
              copied(each.unknown()),
              ramped.apply(each.residual()),
              ramped.apply(each.start()),
              each.signed(),
              each.limits()));
    }
    source.outputs().forEach(value -> copy.output(ramped.apply(value)));
    for (Program.Lag lag : source.lags()) {
      copy.feed(copy.lags().get(lag.index()), ramped.apply(source.inflowOf(lag)));
    }
    for (Program.Update update : source.updates()) {
      if (needed.get(update.row().id())) {
        copy.update(
            ramped.apply(update.mask()), copied(update.row()), ramped.apply(update.value()));
      }
    }
  }

  private void declare() {
    Iterator<Program.Lag> lags = source.lags().iterator();
    Program.Lag next = lags.hasNext() ? lags.next() : null;
    for (Expr row : source.rows()) {
      if (next != null && next.firstWeight().equals(row)) {
        Program.Lag lag = copy.lag();
        copies.put(row, lag.firstWeight());
        copies.put(next.due(), lag.due());
        next = lags.hasNext() ? lags.next() : null;
      } else {
        copies.put(row, row.isFixed() ? copy.parameter() : copy.state());
      }
    }
    source.inputs().forEach(input -> copies.put(input, copy.input()));
  }

  private Expr copied(Expr value) {
    for (Expr node : source.graph().reach(List.of(value), own -> !copies.containsKey(own))) {
      Guard guard = copies.containsKey(node) ? null : guards.remove(node);
      if (guard != null) {
        Expr own = copy.graph().adopt(List.of(node), copies).get(0);
        Expr zero = copy.constant(0);
        Expr guarded =
            copy.graph()
                .apply(
                    Operation.IF,
                    copied(guard.test),
                    guard.yes ? own : zero,
                    guard.yes ? zero : own);
        copies.put(node, guarded);
        skipped.put(own, guarded);
      } else {
        copy.graph().adopt(List.of(node), copies);
      }
    }
    return copies.get(value);
  }

  /** Finds the costly values that only one side of one choice needs. */
  private void findGuards(List<Expr> roots) {
    Graph graph = source.graph();
    for (Expr choice : graph.reach(roots)) {
      for (int side = 1; choice.operation() == Operation.IF && side <= 2; side++) {
        List<Expr> others = new ArrayList<>(roots);
        others.addAll(List.of(choice.operand(0), choice.operand(3 - side)));
        Set<Expr> anyway = new HashSet<>(graph.reach(others, node -> !node.equals(choice)));
        for (Expr node : graph.reach(List.of(choice.operand(side)), own -> !anyway.contains(own))) {
          if (isCostly(node) && !anyway.contains(node)) {
            guards.put(node, new Guard(choice.operand(0), side == 1));
          }
        }
      }
    }
  }

  /** Tells whether a value is better noted than computed again. */
  static boolean isCostly(Expr node) {
    return node.pace() == Expr.Pace.STEP
        && switch (node.operation()) {
          case POWER -> !node.operand(1).isConstant() || node.operand(1).value() % 1 != 0;
          case EXP, LOG, LOG10, SIN, COS, ACOS, TANH -> true;
          default -> false;
        };
  }

  private BitSet needed() {
    List<Expr> roots = new ArrayList<>(source.outputs());
    source.lags().forEach(lag -> roots.add(source.inflowOf(lag)));
    source.equations().forEach(each -> roots.addAll(List.of(each.residual(), each.start())));
    BitSet needed = new BitSet();
    while (!roots.isEmpty()) {
      source.graph().reach(roots).forEach(node -> needed.set(node.id()));
      roots.clear();
      for (Program.Update update : source.updates()) {
        if (needed.get(update.row().id())) {
          Stream.of(update.mask(), update.value())
              .filter(node -> !needed.get(node.id()))
              .forEach(roots::add);
        }
      }
    }
    return needed;
  }
}
