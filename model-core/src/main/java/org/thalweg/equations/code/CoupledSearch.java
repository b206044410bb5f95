package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Elimination;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Expr.Pace;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Program.Equation;
import org.thalweg.model.Precision;

/**
 * Writes the search for the root of equations that need each other: Newton's method with the exact
 * Jacobian, halving a move that makes the residuals no smaller.
 *
 * <p>Where that stalls, as it can at a threshold, rounds follow. Each finds a better start with
 * {@link ScalarSearch}es, and then tries Newton's method again. The last resort is to follow the
 * root from the start, through ever longer parts of the step.
 */
final class CoupledSearch {
  private static final int NEWTON_TRIALS = 16;
  private static final int CAUTIOUS_TRIALS = 6;
  private static final int ROUNDS = 200;
  private static final int UNDAMPED_ROUNDS = 3;
  private static final double DAMPING = 0.1;
  private static final int BISECTIONS = 120;

  /** The most equations whose bisections are nested. Each multiplies the cost of the worst case. */
  private static final int MOST_NESTED = 3;

  /** Each round is content with this much more of a residual, up to a limit. */
  private static final double RELAXATION = 3;

  private static final double MOST_RELAXED = 1e4;

  private static final int STAGES = 300;
  private static final double FIRST_STAGE = 0.25;
  private static final double SHORTEST_STAGE = 1e-6;

  private final List<Equation> equations;
  private final Precision precision;
  private final Graph graph;
  private final int size;

  CoupledSearch(List<Equation> equations, Precision precision) {
    this.equations = equations;
    this.precision = precision;
    this.graph = equations.get(0).unknown().graph();
    this.size = equations.size();
  }

  Solving.Roots addTo(List<Step.Loop> loops) {
    return follow(search(loops), loops);
  }

  private List<Expr> starts() {
    return equations.stream().map(Equation::start).toList();
  }

  private Solving.Roots search(List<Step.Loop> loops) {
    List<Expr> first = newton(starts(), loops);
    return size <= MOST_NESTED ? bisect(first, loops) : relax(first, loops);
  }

  /**
   * Solves the other equations for trial values of the last unknown. That leaves one equation,
   * whose root can be bracketed however strongly they feed back on each other.
   */
  private Solving.Roots bisect(List<Expr> first, List<Step.Loop> loops) {
    List<Expr> x = leaves(size);
    Expr rounds = graph.leaf(Pace.STEP);
    Expr leniency = graph.leaf(Pace.STEP);
    Expr trial = graph.leaf(Pace.STEP);
    Expr lower = graph.leaf(Pace.STEP);
    Expr upper = graph.leaf(Pace.STEP);
    Expr stride = graph.leaf(Pace.STEP);
    List<Expr> found = small(x, residuals(x), leniency);

    List<Expr> point = joined(others(trial, loops), List.of(trial));
    Expr g = residuals(point).get(size - 1);
    Expr tooHigh = g.isAbove(0);
    Expr newLower = tooHigh.select(lower, trial);
    Expr newUpper = tooHigh.select(trial, upper);
    Expr newStride = g.abs().greater(stride.times(2));
    Expr down = trial.minus(newStride);
    // A store is tried empty before it is tried negative.
    Expr outward =
        tooHigh.select(
            trial.isAbove(0).select(down.greater(graph.constant(0)), down), trial.plus(newStride));
    Expr bounded = newUpper.minus(newLower).isBelow(Double.POSITIVE_INFINITY);
    Expr infinity = graph.constant(Double.POSITIVE_INFINITY);
    Expr zero = graph.constant(0);
    loops.add(
        new Step.Loop(
            joined(x, List.of(rounds, leniency, trial, lower, upper, stride)),
            joined(
                first,
                List.of(
                    zero,
                    graph.constant(1),
                    first.get(size - 1),
                    infinity.negated(),
                    infinity,
                    zero)),
            all(found).or(graph.sum(x).isUndefined()).not().and(rounds.isBelow(BISECTIONS)),
            joined(
                newton(point, loops),
                List.of(
                    rounds.plus(1),
                    relaxed(leniency),
                    bounded.select(newLower.plus(newUpper).times(0.5), outward),
                    newLower,
                    newUpper,
                    newStride))));
    return new Solving.Roots(x, found);
  }

  /** Returns the root of all equations but the last, whose unknown is held at a value. */
  private List<Expr> others(Expr last, List<Step.Loop> loops) {
    Map<Expr, Expr> held = Map.of(equations.get(size - 1).unknown(), last);
    List<Equation> rest =
        equations.subList(0, size - 1).stream()
            .map(own -> restated(own, held, own.start()))
            .toList();
    return size == 2
        ? new ScalarSearch(rest.get(0), precision).addTo(loops).values()
        : new CoupledSearch(rest, precision).search(loops).values();
  }

  private Equation restated(Equation own, Map<Expr, Expr> held, Expr start) {
    Expr residual = graph.replace(List.of(own.residual()), held).get(0);
    return new Equation(own.unknown(), residual, start, own.solved(), own.signed(), own.limits());
  }

  private Expr relaxed(Expr leniency) {
    return leniency.times(RELAXATION).lesser(graph.constant(MOST_RELAXED));
  }

  /**
   * Solves the equations in turn, round after round. Newton's method can lead back to where it
   * stalled, so later rounds go on from the last sweep instead, with ever more damping against
   * cycles.
   */
  private Solving.Roots relax(List<Expr> first, List<Step.Loop> loops) {
    List<Expr> x = leaves(size);
    List<Expr> start = leaves(size);
    Expr rounds = graph.leaf(Pace.STEP);
    Expr leniency = graph.leaf(Pace.STEP);
    List<Expr> found = small(x, residuals(x), leniency);
    List<Expr> swept = sweep(start, loops);
    List<Expr> reached = newton(swept, loops);
    Expr share = rounds.times(DAMPING).plus(1).reciprocal();
    List<Expr> next = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Expr damped = start.get(i).plus(swept.get(i).minus(start.get(i)).times(share));
      next.add(rounds.isBelow(UNDAMPED_ROUNDS).select(reached.get(i), damped));
    }
    loops.add(
        new Step.Loop(
            joined(joined(x, start), List.of(rounds, leniency)),
            joined(joined(first, first), List.of(graph.constant(0), graph.constant(1))),
            all(found).or(graph.sum(x).isUndefined()).not().and(rounds.isBelow(ROUNDS)),
            joined(joined(reached, next), List.of(rounds.plus(1), relaxed(leniency)))));
    return new Solving.Roots(x, found);
  }

  /**
   * Follows the root of (1 - t) (x - start) + t g(x) from t = 0 to 1, unless one has been found.
   * For an implicit Euler step, that is the same step with a share t of its length.
   */
  private Solving.Roots follow(Solving.Roots earlier, List<Step.Loop> loops) {
    List<Expr> x = leaves(size);
    Expr reached = graph.leaf(Pace.STEP);
    Expr stage = graph.leaf(Pace.STEP);
    Expr stages = graph.leaf(Pace.STEP);
    Expr one = graph.constant(1);
    Expr aim = reached.plus(stage).lesser(one);
    UnaryOperator<List<Expr>> blend =
        point -> {
          List<Expr> g = residuals(point);
          return IntStream.range(0, size)
              .mapToObj(
                  i ->
                      point
                          .get(i)
                          .minus(starts().get(i))
                          .times(one.minus(aim))
                          .plus(g.get(i).times(aim)))
              .toList();
        };
    List<Expr> tried = newton(x, blend, loops);
    Expr held = all(small(tried, blend.apply(tried), graph.constant(RELAXATION)));
    Expr solved = all(earlier.found());
    List<Expr> first = new ArrayList<>();
    List<Expr> next = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      first.add(solved.select(earlier.values().get(i), starts().get(i)));
      next.add(held.select(tried.get(i), x.get(i)));
    }
    loops.add(
        new Step.Loop(
            joined(x, List.of(reached, stage, stages)),
            joined(
                first,
                List.of(solved.select(one, 0), graph.constant(FIRST_STAGE), graph.constant(0))),
            reached.isBelow(1).and(stage.isAbove(SHORTEST_STAGE)).and(stages.isBelow(STAGES)),
            joined(
                next,
                List.of(
                    held.select(aim, reached),
                    held.select(stage.times(2), stage.times(0.25)),
                    stages.plus(1)))));
    return new Solving.Roots(
        x, earlier.found().stream().map(found -> found.or(reached.isEqual(1))).toList());
  }

  private List<Expr> newton(List<Expr> start, List<Step.Loop> loops) {
    return newton(start, this::residuals, loops);
  }

  /** Returns the best point that Newton's method reaches. */
  private List<Expr> newton(
      List<Expr> start, UnaryOperator<List<Expr>> residuals, List<Step.Loop> loops) {
    List<Expr> x = leaves(size);
    List<Expr> best = leaves(size);
    Expr bestNorm = graph.leaf(Pace.STEP);
    Expr trials = graph.leaf(Pace.STEP);
    List<Expr> g = residuals.apply(x);
    Expr norm = graph.sum(g.stream().map(Expr::abs).toList());
    Expr done = all(small(x, g, trials.lesser(graph.constant(1))));
    Expr better = norm.isBelow(bestNorm).or(done);

    Expr[][] jacobian = new Expr[size][size];
    for (int column = 0; column < size; column++) {
      Derivative derivative = new Derivative(x.get(column));
      for (int row = 0; row < size; row++) {
        jacobian[row][column] = derivative.of(g.get(row));
      }
    }
    List<Expr> corrections = Elimination.solve(jacobian, g);
    List<Expr> next = new ArrayList<>();
    List<Expr> newBest = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Expr own = x.get(i);
      Expr moved = own.minus(corrections.get(i));
      if (!equations.get(i).signed()) {
        Expr cautious = trials.isBelow(CAUTIOUS_TRIALS).and(graph.constant(0).isAtMost(own));
        moved =
            cautious
                .select(own.times(ScalarSearch.LEAST_KEPT), Double.NEGATIVE_INFINITY)
                .greater(moved);
      }
      next.add(moved.patched(better.not(), own.plus(best.get(i)).times(0.5)));
      newBest.add(better.select(own, best.get(i)));
    }
    loops.add(
        new Step.Loop(
            joined(joined(x, best), List.of(bestNorm, trials)),
            joined(
                joined(start, start),
                List.of(graph.constant(Double.POSITIVE_INFINITY), graph.constant(0))),
            done.or(graph.sum(best).isUndefined()).not().and(trials.isBelow(NEWTON_TRIALS)),
            joined(joined(next, newBest), List.of(better.select(norm, bestNorm), trials.plus(1)))));
    return newBest;
  }

  /** Solves each equation for its own unknown, with the newest values of the others. */
  private List<Expr> sweep(List<Expr> from, List<Step.Loop> loops) {
    List<Expr> point = new ArrayList<>(from);
    for (int i = 0; i < size; i++) {
      point.set(i, alone(i, point, loops));
    }
    return point;
  }

  /** Returns the root of one equation, with the other unknowns held at a point. */
  private Expr alone(int i, List<Expr> from, List<Step.Loop> loops) {
    Equation own = equations.get(i);
    List<Expr> point = new ArrayList<>(from);
    point.set(i, own.unknown());
    Equation single = restated(own, at(point), from.get(i));
    Expr root = new ScalarSearch(single, precision).addTo(loops).values().get(0);
    return from.get(i).patched(root.abs().isBelow(precision.largest()), root);
  }

  /** Returns for each residual whether it is within the tolerance, or within rounding. */
  private List<Expr> small(List<Expr> x, List<Expr> g, Expr leniency) {
    List<Expr> small = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Expr slope = new Derivative(x.get(i)).of(g.get(i));
      Expr rounding = x.get(i).times(slope).abs().times(4 * precision.epsilon());
      Expr tolerance = leniency.times(ScalarSearch.tolerance(equations.get(i), precision));
      small.add(g.get(i).abs().isAtMost(graph.constant(1).lesser(rounding).greater(tolerance)));
    }
    return small;
  }

  private List<Expr> residuals(List<Expr> point) {
    return graph.replace(equations.stream().map(Equation::residual).toList(), at(point));
  }

  private Map<Expr, Expr> at(List<Expr> point) {
    Map<Expr, Expr> values = new HashMap<>();
    for (int i = 0; i < size; i++) {
      values.put(equations.get(i).unknown(), point.get(i));
    }
    return values;
  }

  private Expr all(List<Expr> masks) {
    return masks.stream().reduce(graph.constant(1), Expr::and);
  }

  private List<Expr> leaves(int count) {
    return Stream.generate(() -> graph.leaf(Pace.STEP)).limit(count).toList();
  }

  private static List<Expr> joined(List<Expr> first, List<Expr> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
