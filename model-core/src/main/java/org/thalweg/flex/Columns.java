package org.thalweg.flex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;

/** Works out formulas over whole series, before a run. */
final class Columns {
  final Program program = new Program();

  private final Map<Expr, double[]> series = new HashMap<>();

  Expr add(double[] values) {
    Expr input = program.input();
    series.put(input, values);
    return input;
  }

  /** Returns a value in each step, unless it depends on something besides the series. */
  Optional<double[]> evaluate(Expr value) {
    List<Expr> leaves = Evaluator.leavesOf(List.of(value));
    if (!series.keySet().containsAll(leaves)) {
      return Optional.empty();
    }
    double[][] columns = leaves.stream().map(series::get).toArray(double[][]::new);
    return Optional.of(new Evaluator(List.of(value)).evaluate(columns)[0]);
  }
}
