package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;

/**
 * What a program's step computes, on its way to becoming code.
 *
 * @param results the outputs, the lags' inflows, what is noted, and then the mask and the value of
 *     each update
 */
record Step(List<Expr> results, List<Loop> loops) {
  /**
   * An iteration. Outside of it, a carried leaf stands for the value at which it has stopped.
   *
   * @param again the mask that asks for another round
   */
  record Loop(List<Expr> carried, List<Expr> first, Expr again, List<Expr> next) {
    List<Expr> body() {
      List<Expr> body = new ArrayList<>(next);
      body.add(again);
      return body;
    }
  }

  static List<Expr> resultsOf(Program program) {
    List<Expr> results = new ArrayList<>(program.outputs());
    program.lags().forEach(lag -> results.add(program.inflowOf(lag)));
    results.addAll(program.isBackwards() ? List.of() : program.taped());
    for (Program.Update update : program.updates()) {
      results.add(update.mask());
      results.add(update.value());
    }
    return results;
  }

  /** Returns the results and all that the loops compute. */
  List<Expr> roots() {
    List<Expr> roots = new ArrayList<>(results);
    for (Loop loop : loops) {
      roots.addAll(loop.first);
      roots.addAll(loop.body());
    }
    return roots;
  }

  Step map(UnaryOperator<List<Expr>> change) {
    List<Loop> changed = new ArrayList<>();
    for (Loop loop : loops) {
      Expr again = change.apply(List.of(loop.again)).get(0);
      changed.add(new Loop(loop.carried, change.apply(loop.first), again, change.apply(loop.next)));
    }
    return new Step(change.apply(results), changed);
  }
}
