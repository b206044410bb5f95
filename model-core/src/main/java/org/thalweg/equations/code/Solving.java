package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Blocks;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program;
import org.thalweg.equations.Program.Equation;
import org.thalweg.model.Precision;

/** Replaces a program's unknowns by the searches that find them, block by block. */
final class Solving {
  private final Program program;
  private final Graph graph;
  private final Precision precision;
  private final List<Step.Loop> loops = new ArrayList<>();

  private final List<List<Equation>> blocks;
  private final Ramps ramps;
  private final Map<Expr, Expr> solved = new HashMap<>();

  Solving(Program program, Precision precision) {
    this.program = program;
    this.graph = program.graph();
    this.precision = precision;
    this.blocks = Blocks.of(program.equations());
    this.ramps = new Ramps(graph, blocks, precision);
  }

  Step solve() {
    blocks.forEach(this::solve);
    return new Step(finished(Step.resultsOf(program), solved), loops);
  }

  private List<Expr> finished(List<Expr> roots, Map<Expr, Expr> known) {
    List<Expr> smooth = ramps.into(roots);
    return known.isEmpty() ? smooth : graph.rewrite(smooth, known, graph::rebuild);
  }

  private void solve(List<Equation> block) {
    List<Expr> unknowns = block.stream().map(Equation::unknown).toList();
    Map<Expr, Expr> open = new HashMap<>(solved);
    List<Equation> ready = new ArrayList<>();
    for (Equation each : block) {
      List<Expr> parts = finished(List.of(each.residual(), each.start()), open);
      ready.add(
          new Equation(
              each.unknown(),
              parts.get(0),
              parts.get(1),
              each.solved(),
              each.signed(),
              each.limits()));
    }
    Roots roots =
        block.size() == 1
            ? new ScalarSearch(ready.get(0), precision).addTo(loops)
            : new CoupledSearch(ready, precision).addTo(loops);
    for (int i = 0; i < block.size(); i++) {
      solved.put(unknowns.get(i), roots.values.get(i));
      solved.put(block.get(i).solved(), roots.found.get(i));
    }
  }

  /** The ends of a search, and for each a mask that tells whether it is a root. */
  record Roots(List<Expr> values, List<Expr> found) {}
}
