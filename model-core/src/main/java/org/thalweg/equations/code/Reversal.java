package org.thalweg.equations.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.thalweg.equations.Blocks;
import org.thalweg.equations.Elimination;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.equations.Program.Equation;
import org.thalweg.equations.Sweep;

/**
 * A program's adjoint, as two more programs: one takes its steps again and notes their states,
 * roots and costly values, and the other goes back over them.
 *
 * <p>An implicit step is differentiated at its root, by the implicit function theorem. The way back
 * through a lag is the same lag. Cotangents of values that follow from the parameters alone are
 * only summed, and passed on to the parameters at the end.
 */
public final class Reversal {
  /**
   * What derivatives are wanted by, besides the states, and what they are taken of.
   *
   * @param series the inputs that get a cotangent in each step
   * @param steady the inputs that hold through a block, and get the sum
   * @param shapes for each lag, the number of values by which its weights are differentiated
   */
  public record Activity(
      BitSet rows, BitSet series, BitSet steady, BitSet outputs, List<Integer> shapes) {}

  /**
   * A value that shapes a lag.
   *
   * @param slopes the lag of the way back that is to have the weights' derivatives
   * @param total the row of the way back that sums its cotangent
   */
  public record Shape(int slopes, int total) {}

  /** Has the rows, inputs, outputs and lags of the original. */
  public final Program recording;

  /** Has the original's inputs, and its lags as the first ones. */
  public final Program backward = Program.backwards();

  // From positions in the original to rows of the way back.
  public final Map<Integer, Integer> parameters = new TreeMap<>();
  public final Map<Integer, Integer> stateCotangents = new TreeMap<>();
  public final Map<Integer, Integer> steadyCotangents = new TreeMap<>();

  /** From an input to the output that has its cotangent, and from an output to its seed. */
  public final Map<Integer, Integer> seriesCotangents = new TreeMap<>();

  public final Map<Integer, Integer> seeds = new TreeMap<>();
  public final List<List<Shape>> shapes = new ArrayList<>();

  /** The fixed values whose cotangents are summed, each with its row of the way back. */
  public final Map<Expr, Integer> fixedCotangents = new LinkedHashMap<>();

  private final Graph graph;
  private final Activity activity;
  private final List<Expr> nodes;
  private final Sweep sweep;

  /** What the nodes of the recording's graph, where the sweep is made, are on the way back. */
  private final Map<Expr, Expr> copies = new HashMap<>();

  private final List<Wanted> wanted = new ArrayList<>();

  /** A value of the sweep, which is ready as soon as a node is, and what is to be done with it. */
  private record Wanted(Expr value, Expr after, Consumer<Expr> use) {}

  public Reversal(Program program, Activity activity) {
    Essence essence = new Essence(program);
    this.recording = essence.copy;
    this.graph = recording.graph();
    this.activity = activity;
    List<Expr> roots = Step.resultsOf(recording);
    recording.equations().forEach(each -> roots.addAll(List.of(each.residual(), each.unknown())));
    this.nodes = graph.reach(roots);
    this.sweep = new Sweep(graph, graph.dependents(roots, causes()), roots);
    recording.inputs().forEach(input -> copies.put(input, backward.input()));
    recording.equations().forEach(each -> copies.put(each.solved(), backward.constant(1)));
    seed();
    sweep();
    collect();
    write(essence.skipped);
  }

  private List<Expr> causes() {
    List<Expr> rows = recording.rows();
    List<Expr> causes = new ArrayList<>(states());
    activity.rows.stream().mapToObj(rows::get).forEach(causes::add);
    IntStream.concat(activity.series.stream(), activity.steady.stream())
        .mapToObj(recording.inputs()::get)
        .forEach(causes::add);
    recording.equations().forEach(each -> causes.add(each.unknown()));
    for (Program.Lag lag : recording.lags()) {
      causes.add(lag.due());
    }
    return causes;
  }

  private List<Expr> states() {
    return nodes.stream().filter(node -> !node.isFixed() && recording.rowOf(node) >= 0).toList();
  }

  /** Returns a leaf of the sweep's graph that stands for one of the way back. */
  private Expr standIn(Expr leaf) {
    Expr own = graph.leaf(leaf.pace());
    copies.put(own, leaf);
    return own;
  }

  private void seed() {
    for (int output : activity.outputs.stream().toArray()) {
      seeds.put(output, seeds.size());
      sweep.add(recording.outputs().get(output), standIn(backward.seed()));
    }
    for (Program.Lag lag : recording.lags()) {
      sweep.add(recording.inflowOf(lag), standIn(backward.lag().due()));
    }
    Map<Expr, Program.Update> updates = new HashMap<>();
    recording.updates().forEach(update -> updates.put(update.row(), update));
    Expr zero = graph.constant(0);
    for (Expr state : states()) {
      Expr row = backward.state();
      stateCotangents.put(recording.rowOf(state), backward.rowOf(row));
      Expr later = standIn(row);
      Program.Update update = updates.getOrDefault(state, new Program.Update(zero, state, state));
      sweep.add(update.value(), later.patched(update.mask().not(), zero));
      sweep.add(state, later.patched(update.mask(), zero));
    }
  }

  /** Goes through the blocks of equations from the last, each with the nodes that it moves last. */
  private void sweep() {
    List<List<Equation>> blocks = Blocks.of(recording.equations());
    int[] levels = new int[graph.size()];
    List<List<Expr>> byLevel = new ArrayList<>(List.of(new ArrayList<>()));
    for (List<Equation> block : blocks) {
      block.forEach(each -> levels[each.unknown().id()] = byLevel.size());
      byLevel.add(new ArrayList<>());
    }
    for (Expr node : nodes) {
      for (Expr operand : node.operands()) {
        levels[node.id()] = Math.max(levels[node.id()], levels[operand.id()]);
      }
      if (!node.isFixed()) {
        byLevel.get(levels[node.id()]).add(node);
      }
    }
    for (int level = blocks.size(); level > 0; level--) {
      passRoots(blocks.get(level - 1), byLevel.get(level));
      sweep.through(byLevel.get(level));
    }
    sweep.through(byLevel.get(0));
  }

  /** Gives the residuals the cotangents that cancel those of the unknowns. */
  private void passRoots(List<Equation> block, List<Expr> moved) {
    Sweep trial = sweep.fork();
    trial.through(moved);
    List<Expr> right = block.stream().map(each -> trial.of(each.unknown())).toList();
    Expr[][] transposed = new Expr[block.size()][block.size()];
    for (int column = 0; column < block.size(); column++) {
      Sweep slopes = sweep.fork();
      slopes.clear();
      slopes.add(block.get(column).residual(), graph.constant(1));
      slopes.through(moved);
      for (int row = 0; row < block.size(); row++) {
        transposed[row][column] = slopes.of(block.get(row).unknown());
      }
    }
    List<Expr> multipliers = Elimination.solve(transposed, right);
    for (int i = 0; i < block.size(); i++) {
      sweep.add(block.get(i).residual(), multipliers.get(i).negated());
    }
  }

  private void collect() {
    List<Expr> rows = recording.rows();
    stateCotangents.forEach(
        (state, row) ->
            want(sweep.of(rows.get(state)), own -> backward.update(backward.rows().get(row), own)));
    for (int input = 0; input < recording.inputs().size(); input++) {
      int position = input;
      Expr cotangent = sweep.of(recording.inputs().get(input));
      if (!cotangent.is(0) && activity.steady.get(input)) {
        steadyCotangents.put(input, total(cotangent));
      } else if (!cotangent.is(0)) {
        want(cotangent, own -> seriesCotangents.put(position, backward.output(own)));
      }
    }
    recording.lags().forEach(this::collect);
    for (Expr node : nodes) {
      if (node.isFixed() && !sweep.of(node).is(0)) {
        fixedCotangents.put(node, total(sweep.of(node)));
      }
    }
  }

  /** A lag with the weights' derivatives, fed alike, gives the cotangent of what shapes them. */
  private void collect(Program.Lag lag) {
    Expr due = sweep.of(lag.due());
    Program.Lag back = backward.lags().get(lag.index());
    want(due, own -> backward.feed(back, own));
    shapes.add(new ArrayList<>());
    for (int k = 0; k < activity.shapes.get(lag.index()); k++) {
      Program.Lag slopes = backward.lag();
      want(due, own -> backward.feed(slopes, own));
      // What arrives in the same step has the cotangent of what is due.
      Expr arriving = standIn(slopes.due()).plus(standIn(slopes.firstWeight()).times(due));
      int total = total(recording.inflowOf(lag).times(arriving));
      shapes.get(lag.index()).add(new Shape(slopes.index(), total));
    }
  }

  private int total(Expr value) {
    Expr row = backward.state();
    wanted.add(new Wanted(standIn(row).plus(value), value, own -> backward.update(row, own)));
    return backward.rowOf(row);
  }

  private void want(Expr value, Consumer<Expr> use) {
    wanted.add(new Wanted(value, value, use));
  }

  /** The results are in the order of the sweep, so that few values wait for their use. */
  private void write(Map<Expr, Expr> skipped) {
    wanted.sort(Comparator.comparingInt(own -> own.after.id()));
    Set<Expr> costly = new HashSet<>(nodes.stream().filter(Essence::isCostly).toList());
    List<Expr> needed =
        graph.reach(wanted.stream().map(Wanted::value).toList(), node -> !costly.contains(node));
    for (Expr node : needed) {
      boolean isLeaf = node.operation() == Operation.LEAF && !copies.containsKey(node);
      if (isLeaf && node.isFixed()) {
        copies.put(node, backward.parameter());
        parameters.put(recording.rowOf(node), backward.rowOf(copies.get(node)));
      } else if (isLeaf || costly.contains(node)) {
        recording.note(skipped.getOrDefault(node, node));
        copies.put(node, backward.recall());
      }
    }
    wanted.forEach(
        own -> own.use.accept(backward.graph().adopt(List.of(own.value), copies).get(0)));
  }
}
