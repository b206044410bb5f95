package org.thalweg.routing.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.thalweg.model.Variable;

/**
 * One member's water in a river graph. Flows are in m3/s, with one value for each node, and have
 * the same bits on any number of threads.
 */
public final class RiverSystem {
  /** Runs numbered tasks, in any order and perhaps at once. */
  public interface Crew {
    Crew ALONE = (tasks, task) -> IntStream.range(0, tasks).forEach(task);

    void run(int tasks, IntConsumer task);
  }

  private final Pieces pieces;
  private final Router router;
  private Crew crew = Crew.ALONE;
  private SlotFlows flows;
  private SlotFlows cotangent;

  // The flows across the border in one routing step, as [sub-step * nodes + node].
  private double[] entering;
  private double[] leaving;

  /** One for each piece, once steps have been recorded. */
  private Trail[] trails;

  /**
   * Starts with empty rivers.
   *
   * @throws IllegalArgumentException if they cannot run with these parameters
   */
  public RiverSystem(RiverLayout layout, double[] parameters) {
    pieces = layout.pieces();
    router = layout.routers().newRouter(pieces, parameters);
    makeRoom();
  }

  private void makeRoom() {
    flows = new SlotFlows(pieces, router.subSteps());
    entering = new double[pieces.border.entries().length * router.subSteps()];
    leaving = new double[pieces.border.exits().length * router.subSteps()];
  }

  public void employ(Crew threads) {
    crew = threads;
  }

  /** Takes a new parameter vector and keeps the state, or throws and changes nothing. */
  public void setParameters(double[] parameters) {
    router.setParameters(parameters);
    makeRoom();
  }

  /** Returns {@link Router#stepRatio}. */
  public double stepRatio() {
    return router.stepRatio();
  }

  /**
   * Routes one model step, or one group of them.
   *
   * @param step the last model step of the interval
   * @param inflow what enters each node from its own area
   * @param discharge takes the mean flow through each node: its inflow and all from upstream
   * @param recorded whether the step is to be taken {@link #back}
   */
  public void route(int step, double[] inflow, double[] discharge, boolean recorded) {
    if (recorded && trails == null) {
      trails = pieces.all.stream().map(piece -> new Trail()).toArray(Trail[]::new);
    }
    if (router.changesAt(step)) {
      router.enter(step);
    }
    Border border = pieces.border;
    border.flows().receive(entering);
    cross(border.entries(), entering, true);
    for (List<Piece> level : pieces.levels) {
      each(
          level, piece -> route(piece, inflow, discharge, recorded ? trails[piece.index()] : null));
    }
    cross(border.exits(), leaving, false);
    border.flows().send(leaving);
  }

  private void each(List<Piece> level, Consumer<Piece> task) {
    if (level.size() == 1) {
      task.accept(level.get(0));
    } else {
      crew.run(level.size(), i -> task.accept(level.get(i)));
    }
  }

  private void cross(int[] nodes, double[] series, boolean inwards) {
    for (int i = 0; i < series.length; i++) {
      double[] crossing = flows.crossing[pieces.crossingOf[nodes[i % nodes.length]]];
      if (inwards) {
        crossing[i / nodes.length] = series[i];
      } else {
        series[i] = crossing[i / nodes.length];
      }
    }
  }

  private void route(Piece piece, double[] inflow, double[] discharge, Trail trail) {
    int[] nodeOf = pieces.nodeOf;
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      flows.local[slot] = inflow[nodeOf[slot]];
    }
    router.route(piece, flows, trail);
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      discharge[nodeOf[slot]] = flows.mean[slot];
    }
  }

  /** Returns about how many numbers the record of one routing step holds. */
  public long recordSize() {
    return 3L * pieces.slots() * router.subSteps();
  }

  /**
   * Undoes the last recorded step, and turns the derivatives of one number by its discharges into
   * those by its inflows. It keeps those by the state and the parameters.
   */
  public void back(int step, double[] byDischarge, double[] byInflow) {
    if (cotangent == null) {
      cotangent = new SlotFlows(pieces, router.subSteps());
    }
    if (router.changesAt(step)) {
      router.enter(step);
    }
    for (int level = pieces.levels.size() - 1; level >= 0; level--) {
      each(pieces.levels.get(level), piece -> back(piece, byDischarge, byInflow));
    }
  }

  /** A node that has two slots takes its discharge from the lower, and its inflow in the upper. */
  private void back(Piece piece, double[] byDischarge, double[] byInflow) {
    int[] nodeOf = pieces.nodeOf;
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      cotangent.mean[slot] = byDischarge[nodeOf[slot]];
    }
    for (Piece.Gate gate : piece.outlets()) {
      cotangent.mean[gate.slot()] = 0;
    }
    router.back(piece, cotangent, trails[piece.index()]);
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      byInflow[nodeOf[slot]] = cotangent.local[slot];
    }
  }

  /** Adds what all steps back have found to the derivatives by the parameter vector. */
  public void addGradient(double[] gradient) {
    router.addGradient(gradient);
  }

  /** Returns the time in which a flood wave passes from each node to the next [s]. */
  public double[] travelTimes() {
    double[] reaches = router.travelTimes();
    return Arrays.stream(pieces.graph.reachOf()).mapToDouble(k -> k < 0 ? 0 : reaches[k]).toArray();
  }

  /** Pushes all that later discharges depend on. */
  public void save(Trail trail) {
    router.save(trail);
  }

  /** Pops what was saved under the same parameters. */
  public void restore(Trail trail) {
    router.restore(trail);
  }

  public List<Variable> variables() {
    return router.variables();
  }
}
