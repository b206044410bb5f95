package org.thalweg.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr.Pace;

/**
 * One step of a model on one lane, while it is put together and after.
 *
 * <p>A lane has a number in each <em>row</em>: parameters, states, and values kept from the last
 * step. A step reads these and its inputs, solves its equations, gives its outputs, and only then
 * changes all rows and lags at once.
 *
 * <p>The way back through a program is a program too. It takes the steps of a block from the last
 * to the first, and reads what they have noted on a tape.
 */
public final class Program {
  /**
   * An unknown of the step, and the residual that it makes zero, which should rise with it.
   *
   * @param start where the search begins
   * @param solved a mask that tells whether the root was found
   * @param signed whether a negative root is as likely as a positive one
   */
  public record Equation(
      Expr unknown, Expr residual, Expr start, Expr solved, boolean signed, Limits limits) {}

  /**
   * When to stop the search for a root.
   *
   * @param residual the largest absolute residual that counts as zero
   * @param width an interval around the root that is narrow enough whatever the residual, or 0
   */
  public record Limits(double residual, double width, int iterations) {}

  /** A row's new value, in the steps where a mask is set. */
  public record Update(Expr mask, Expr row, Expr value) {}

  /**
   * A convolution, whose weights and pending flows the machine holds.
   *
   * @param due what earlier steps have left for this one
   * @param firstWeight the share of a step's inflow that arrives in the same step
   */
  public record Lag(int index, Expr due, Expr firstWeight) {
    /** Returns what arrives in a step with that inflow. */
    public Expr outflow(Expr inflow) {
      return due.plus(firstWeight.times(inflow));
    }
  }

  private final Graph graph = new Graph();
  private final Map<Expr, Integer> rows = new LinkedHashMap<>();
  private final List<Expr> inputs = new ArrayList<>();
  private final List<Expr> outputs = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final Map<Expr, Update> updates = new LinkedHashMap<>();
  private final List<Lag> lags = new ArrayList<>();
  private final Map<Integer, Expr> lagInflows = new HashMap<>();
  private final List<Expr> taped = new ArrayList<>();
  private final List<Expr> seeds = new ArrayList<>();
  private final boolean backwards;

  public Program() {
    this(false);
  }

  private Program(boolean backwards) {
    this.backwards = backwards;
  }

  /** Returns a program that takes its steps from the last to the first. */
  public static Program backwards() {
    return new Program(true);
  }

  public boolean isBackwards() {
    return backwards;
  }

  /** Notes a value of each step in the next place of the tape. */
  public void note(Expr value) {
    taped.add(value);
  }

  /** Returns, on the way back, the value in the next place of the tape. */
  public Expr recall() {
    taped.add(graph.leaf(Pace.STEP));
    return taped.get(taped.size() - 1);
  }

  /** Returns a new series that steps read, and that is laid out as an output is. */
  public Expr seed() {
    seeds.add(graph.leaf(Pace.STEP));
    return seeds.get(seeds.size() - 1);
  }

  /** Returns what is noted, or else what is recalled. */
  public List<Expr> taped() {
    return Collections.unmodifiableList(taped);
  }

  public List<Expr> seeds() {
    return Collections.unmodifiableList(seeds);
  }

  public Graph graph() {
    return graph;
  }

  public Expr constant(double value) {
    return graph.constant(value);
  }

  /** Returns a new row that steps only read. */
  public Expr parameter() {
    return row(Pace.FIXED);
  }

  /** Returns a new row that steps may {@linkplain #update change}, as a step finds it. */
  public Expr state() {
    return row(Pace.STEP);
  }

  private Expr row(Pace pace) {
    Expr leaf = graph.leaf(pace);
    rows.put(leaf, rows.size());
    return leaf;
  }

  /** Returns a new series that steps read. */
  public Expr input() {
    inputs.add(graph.leaf(Pace.RUN));
    return inputs.get(inputs.size() - 1);
  }

  /** Adds a series that steps write, and returns its position. */
  public int output(Expr value) {
    outputs.add(value);
    return outputs.size() - 1;
  }

  /** Returns a new row that holds a value as it was in the last step. */
  public Expr keep(Expr value) {
    Expr row = state();
    update(row, value);
    return row;
  }

  /** Returns a new row to which every step adds a value. */
  public Expr total(Expr value) {
    Expr row = state();
    update(row, row.plus(value));
    return row;
  }

  /** Says what a state becomes, in place of anything said before. */
  public void update(Expr state, Expr value) {
    update(constant(1), state, value);
  }

  /**
   * Changes a state only in steps where a mask is set, which should be rare. The value must not
   * read a state that changes under another mask.
   */
  public void update(Expr mask, Expr state, Expr value) {
    updates.put(state, new Update(mask, state, value));
  }

  /** Returns a new unknown, which needs an {@linkplain #equate equation}. */
  public Expr unknown() {
    return graph.leaf(Pace.STEP);
  }

  /** Adds an {@link Equation}, and returns the mask that tells whether it was solved. */
  public Expr equate(Expr unknown, Expr residual, Expr start, boolean signed, Limits limits) {
    Expr solved = graph.leaf(Pace.STEP);
    equations.add(new Equation(unknown, residual, start, solved, signed, limits));
    return solved;
  }

  /** Returns a new lag, which needs {@linkplain #feed feeding}. */
  public Lag lag() {
    lags.add(new Lag(lags.size(), graph.leaf(Pace.STEP), parameter()));
    return lags.get(lags.size() - 1);
  }

  public void feed(Lag lag, Expr inflow) {
    lagInflows.put(lag.index, inflow);
  }

  public List<Expr> rows() {
    return List.copyOf(rows.keySet());
  }

  /** Returns the position of a row, or -1 for any other node. */
  public int rowOf(Expr leaf) {
    return rows.getOrDefault(leaf, -1);
  }

  public List<Expr> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  public List<Expr> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  public List<Equation> equations() {
    return Collections.unmodifiableList(equations);
  }

  public List<Update> updates() {
    return List.copyOf(updates.values());
  }

  public List<Lag> lags() {
    return Collections.unmodifiableList(lags);
  }

  public Expr inflowOf(Lag lag) {
    return lagInflows.get(lag.index);
  }

  /** Returns a text that is equal for programs that were put together alike, and no others. */
  @SuppressWarnings("EnumOrdinal") // The text never leaves the process.
  public String key() {
    StringBuilder key = new StringBuilder().append(graph.size()).append(';');
    for (int id = 0; id < graph.size(); id++) {
      Expr node = graph.node(id);
      key.append((char) (8 * node.operation().ordinal() + node.pace().ordinal()));
      if (node.isConstant()) {
        key.append(Long.toHexString(Double.doubleToLongBits(node.value())));
      }
      append(key, node.operands());
    }
    append(key.append('r'), rows());
    append(key.append('i'), inputs);
    append(key.append('o'), outputs);
    append(key.append(backwards ? 'b' : 't'), taped);
    append(key.append('s'), seeds);
    for (Equation each : equations) {
      append(key.append('e'), Arrays.asList(each.unknown, each.residual, each.start, each.solved));
      key.append(each.signed).append(each.limits.residual).append(' ').append(each.limits.width);
      key.append(' ').append(each.limits.iterations);
    }
    for (Update each : updates.values()) {
      append(key.append('u'), Arrays.asList(each.mask, each.row, each.value));
    }
    for (Lag each : lags) {
      append(key.append('l'), Arrays.asList(each.due, each.firstWeight, inflowOf(each)));
    }
    return key.toString();
  }

  private static void append(StringBuilder key, List<Expr> nodes) {
    for (Expr node : nodes) {
      key.append(' ').append(node.id());
    }
    key.append(';');
  }
}
