package org.thalweg.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes expressions over whole arrays without compiling them, for work that is not done in every
 * step: regionalisation, derived parameters and the variables that couplers read. Immutable, and
 * independent of the graph.
 */
public final class Evaluator {

  private final Operation[] operations;
  private final double[] constants;

  /** For each node the positions of its three operands, and the last node that reads it. */
  private final int[][] operands;

  private final int[] lastReader;
  private final int[] results;
  private volatile Reverse reverse;

  /** What gives the leaves' cotangents, and which of the leaves and then the results it reads. */
  private record Reverse(Evaluator evaluator, int[] sources) {}

  public Evaluator(List<Expr> roots) {
    List<Expr> nodes = roots.isEmpty() ? List.of() : roots.get(0).graph().reach(roots);
    int[] positions = new int[nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id() + 1];
    operations = new Operation[nodes.size()];
    constants = new double[nodes.size()];
    operands = new int[nodes.size()][3];
    lastReader = new int[nodes.size()];
    for (int i = 0; i < operations.length; i++) {
      Expr node = nodes.get(i);
      positions[node.id()] = i;
      operations[i] = node.operation();
      constants[i] = node.value();

      for (int k = 0; k < 3 && !node.operands().isEmpty(); k++) {
        operands[i][k] = positions[node.operand(Math.min(k, node.operands().size() - 1)).id()];
        lastReader[operands[i][k]] = i;
      }
    }
    results = new int[roots.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = positions[roots.get(i).id()];
      lastReader[results[i]] = operations.length;
    }
  }

  /** Returns the values from outside that some expressions read, in the order of their graph. */
  public static List<Expr> leavesOf(List<Expr> roots) {
    return roots.isEmpty()
        ? List.of()
        : roots.get(0).graph().reach(roots).stream()
            .filter(node -> node.operation() == Operation.LEAF)
            .toList();
  }

  /**
   * Computes the expressions lane by lane. Results need not be finite.
   *
   * @param leaves for each of {@link #leavesOf} a value per lane, or one value that holds on all
   *     lanes
   * @return for each expression a value per lane, or one value if no leaf has more. A leaf's own
   *     array may be among them
   */
  public double[][] evaluate(double[]... leaves) {
    double[][] all = new double[operations.length][];
    int leaf = 0;
    for (int i = 0; i < all.length; i++) {
      int[] own = operands[i];
      if (operations[i] == Operation.LEAF) {
        all[i] = leaves[leaf++];
      } else if (operations[i] == Operation.CONSTANT) {
        all[i] = new double[] {constants[i]};
      } else {
        all[i] = apply(operations[i], all[own[0]], all[own[1]], all[own[2]]);
        for (int operand : own) {
          all[operand] = lastReader[operand] == i ? null : all[operand];
        }
      }
    }
    double[][] wanted = new double[results.length][];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = all[results[i]];
    }
    return wanted;
  }

  /**
   * Turns the derivatives of some number by the expressions into those by the leaves.
   *
   * @param leaves as for {@link #evaluate}
   * @param cotangents for each expression a value per lane
   * @return for each leaf a value per lane, or a single 0. They are not to be changed
   */
  public double[][] pullBack(double[][] leaves, double[]... cotangents) {
    if (reverse == null) {
      reverse = reversed();
    }
    double[][] given = new double[reverse.sources.length][];
    for (int i = 0; i < given.length; i++) {
      int source = reverse.sources[i];
      given[i] = source < leaves.length ? leaves[source] : cotangents[source - leaves.length];
    }
    return reverse.evaluator.evaluate(given);
  }

  private Reverse reversed() {
    Graph graph = new Graph();
    List<Expr> leaves = new ArrayList<>();
    Expr[] nodes = new Expr[operations.length];
    for (int i = 0; i < nodes.length; i++) {
      if (operations[i] == Operation.LEAF) {
        nodes[i] = graph.leaf(Expr.Pace.FIXED);
        leaves.add(nodes[i]);
      } else if (operations[i] == Operation.CONSTANT) {
        nodes[i] = graph.constant(constants[i]);
      } else {
        IntStream own = Arrays.stream(operands[i], 0, operations[i].arity());
        nodes[i] = graph.apply(operations[i], own.mapToObj(at -> nodes[at]).toList());
      }
    }
    List<Expr> roots = Arrays.stream(results).mapToObj(at -> nodes[at]).toList();
    Sweep sweep = new Sweep(graph, graph.dependents(roots, leaves), List.of());
    List<Expr> sources = new ArrayList<>(leaves);
    for (Expr root : roots) {
      sources.add(graph.leaf(Expr.Pace.FIXED));
      sweep.add(root, sources.get(sources.size() - 1));
    }
    sweep.through(graph.reach(roots));
    List<Expr> wanted = leaves.stream().map(sweep::of).toList();
    return new Reverse(
        new Evaluator(wanted), leavesOf(wanted).stream().mapToInt(sources::indexOf).toArray());
  }

  private static double[] apply(Operation operation, double[] a, double[] b, double[] c) {
    double[] result = new double[Math.max(a.length, Math.max(b.length, c.length))];
    for (int lane = 0; lane < result.length; lane++) {
      result[lane] = operation.apply(at(a, lane), at(b, lane), at(c, lane));
    }
    return result;
  }

  /** Returns a lane's value from an array that has one for each lane, or one for all. */
  public static double at(double[] values, int lane) {
    return values[values.length == 1 ? 0 : lane];
  }
}
