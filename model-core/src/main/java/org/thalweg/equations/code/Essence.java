package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.thalweg.equations.Blocks;
import org.thalweg.equations.Expr;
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
  private final Program copy = new Program();
  private final Map<Expr, Expr> copies = new HashMap<>();

  private Essence(Program source) {
    this.source = source;
  }

  static Program of(Program program) {
    return new Essence(program).write();
  }

  private Program write() {
    BitSet needed = needed();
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
    return copy;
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
    return copy.graph().adopt(List.of(value), copies).get(0);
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
