package org.thalweg.routing.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.model.Balance;
import org.thalweg.model.Notices;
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

    /** Ends its threads. */
    default void close() {}
  }

  /** A record of steps should hold about this many values. */
  private static final int RECORD_VALUES = 1 << 21;

  private final Pieces pieces;
  private final int stepSeconds;
  private final Router router;
  private final Plant plant;
  private final RiverAccounts accounts;
  private final DoubleConsumer bookWorks;
  private final double[] left;
  private final double[] gained;
  private final double[] gauged;

  /** The nodes at which water leaves, and those whose water a measured inflow replaces. */
  private final int[] outlets;

  private final int[] replaced;
  private Crew crew = Crew.ALONE;
  private Notices notices = new Notices();
  private SlotFlows flows;
  private SlotFlows cotangent;

  // The flows across the border in one routing step, as [sub-step * nodes + node].
  private double[] entering;
  private double[] leaving;

  /** One for each piece, once steps have been recorded. */
  private Trail[] trails;

  /**
   * Starts with empty reaches, and with the works in their initial state.
   *
   * @param waiting gives the water that has reached the rivers and is yet to be routed [m3]
   * @throws IllegalArgumentException if they cannot run with these parameters
   */
  public RiverSystem(RiverLayout layout, double[] parameters, DoubleSupplier waiting) {
    pieces = layout.pieces;
    stepSeconds = layout.stepSeconds;
    router = layout.routers().newRouter(pieces, parameters);
    plant = new Plant(layout);
    plant.setParameters(parameters);
    plant.reset();
    makeRoom();
    accounts = new RiverAccounts(() -> inReaches() + plant.held() + waiting.getAsDouble());
    left = accounts.open(RiverAccounts.RUNOFF, Balance.Kind.OUTFLOW);
    gained = accounts.open(Assembly.Account.ROUTING_GAIN.term(), Balance.Kind.GAIN);
    gauged = accounts.open("gauged_inflow", Balance.Kind.GAIN);
    bookWorks = plant.open(accounts);
    RiverGraph graph = pieces.graph;
    int[] ends = IntStream.range(0, graph.size()).filter(node -> graph.next(node) < 0).toArray();
    outlets = Arrays.stream(ends).filter(node -> graph.downstream()[node] < 0).toArray();
    replaced = Arrays.stream(ends).filter(node -> graph.downstream()[node] >= 0).toArray();
  }

  public RiverSystem(RiverLayout layout, double[] parameters) {
    this(layout, parameters, () -> 0);
  }

  public void employ(Crew threads) {
    crew = threads;
  }

  public void reportTo(Notices log) {
    notices = log;
  }

  /** Returns the accounts, which the caller restarts once the initial state stands. */
  public RiverAccounts accounts() {
    return accounts;
  }

  /** Returns the water in transit [m3]. */
  private double inReaches() {
    return router.held() * group() * stepSeconds / router.subSteps();
  }

  /** Takes a new parameter vector and keeps the state, or throws and changes nothing. */
  public void setParameters(double[] parameters) {
    accounts.ledger().book(gained, () -> router.setParameters(parameters));
    plant.setParameters(parameters);
    makeRoom();
  }

  /** Returns the works to the initial state that the parameters imply, and empties the accounts. */
  public void restart() {
    plant.reset();
    accounts.ledger().restart();
  }

  /** Takes the coefficients that held just before a step. */
  public void seek(int step) {
    router.enter(Math.max(0, step - 1));
  }

  private void makeRoom() {
    flows = new SlotFlows(pieces, router.subSteps());
    entering = new double[pieces.border.entries().length * router.subSteps()];
    leaving = new double[pieces.border.exits().length * router.subSteps()];
  }

  /** Returns {@link Router#stepRatio}. */
  public double stepRatio() {
    return router.stepRatio();
  }

  /** Returns the number of model steps that are routed as one. */
  public int group() {
    return (int) Math.max(1, Math.round(stepRatio()));
  }

  /**
   * Routes one model step, or one group of them.
   *
   * @param step the last of the model's steps
   * @param inflow what enters each node from its own area
   * @param discharge takes the mean flow from each node: its inflow and all from upstream, or what
   *     its works make of that
   * @param recorded whether the step is to be taken {@link #back}
   */
  public void route(int step, int steps, double[] inflow, double[] discharge, boolean recorded) {
    if (recorded && trails == null) {
      trails = pieces.all.stream().map(piece -> new Trail()).toArray(Trail[]::new);
    }
    if (router.changesAt(step)) {
      accounts.ledger().book(gained, () -> router.enter(step));
    }
    double before = steps == group() ? 0 : inReaches();
    Border border = pieces.border;
    border.flows().receive(entering);
    cross(border.entries(), entering, true);
    for (List<Piece> level : pieces.levels) {
      each(level, piece -> route(piece, step, steps, inflow, discharge, recorded));
    }
    cross(border.exits(), leaving, false);
    border.flows().send(leaving);
    if (steps != group()) {
      // As in mHM, a short group is routed with the coefficients of a whole one.
      gained[0] += (inReaches() - before) * (1 - steps / (double) group());
    }
    double seconds = (double) steps * stepSeconds;
    left[0] += (sum(discharge, outlets) - sum(discharge, border.entries())) * seconds;
    gauged[0] -= sum(discharge, replaced) * seconds;
    gained[0] += router.gain() * seconds;
    bookWorks.accept(seconds);
    accounts.close(step, steps);
  }

  private static double sum(double[] values, int[] nodes) {
    double sum = 0;
    for (int node : nodes) {
      sum += values[node];
    }
    return sum;
  }

  /** Books the water by which a measured flow has raised or lowered a node's inflow [m3]. */
  public void bookGauged(double volume) {
    gauged[0] += volume;
  }

  /** Returns the own array of the values that the works' columns had in the last routing step. */
  public double[] results() {
    return plant.results;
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

  /** A node that has two slots takes its inflow and its discharge in the upper. */
  private void route(
      Piece piece, int step, int steps, double[] inflow, double[] discharge, boolean recorded) {
    Trail trail = recorded ? trails[piece.index()] : null;
    int[] nodeOf = pieces.nodeOf;
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      flows.local[slot] = inflow[nodeOf[slot]];
    }
    plant.feed(piece, flows);
    router.route(piece, flows, trail);
    plant.operate(piece, step, steps, flows, trail, notices);
    for (Piece.Gate gate : piece.inlets()) {
      flows.mean[gate.slot()] = flows.mean[pieces.endOf[nodeOf[gate.slot()]]];
    }
    for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
      discharge[nodeOf[slot]] = flows.mean[slot];
    }
  }

  /** Tells whether steps must be recorded to be taken back, given the parameters that count. */
  public boolean needsRecord(BitSet wanted) {
    return plant.results.length > 0 || router.needsRecord(wanted);
  }

  /** Returns how many routing steps should be recorded at once, at most. */
  public int recordable() {
    return (int) Math.max(1, RECORD_VALUES / (3L * pieces.slots() * router.subSteps()));
  }

  /**
   * Undoes the last recorded step, and turns the derivatives of one number by its discharges and
   * its {@link #results} into those by its inflows. It keeps those by the state and the parameters.
   */
  public void back(
      int step, int steps, double[] byDischarge, double[] byResults, double[] byInflow) {
    if (cotangent == null) {
      cotangent = new SlotFlows(pieces, router.subSteps());
    }
    if (router.changesAt(step)) {
      router.enter(step);
    }
    int[] nodeOf = pieces.nodeOf;
    for (int level = pieces.levels.size() - 1; level >= 0; level--) {
      each(
          pieces.levels.get(level),
          piece -> {
            Trail trail = trails == null ? null : trails[piece.index()];
            for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
              cotangent.mean[slot] = byDischarge[nodeOf[slot]];
            }
            for (Piece.Gate gate : piece.inlets()) {
              cotangent.mean[gate.slot()] = 0;
            }
            plant.back(piece, step, steps, cotangent, byResults, trail, notices);
            router.back(piece, cotangent, trail);
            for (int slot = piece.first(), end = piece.end(); slot < end; slot++) {
              byInflow[nodeOf[slot]] = cotangent.local[slot];
            }
          });
    }
  }

  /** Adds what all steps back have found to the derivatives by the parameter vector. */
  public void addGradient(double[] gradient) {
    router.addGradient(gradient);
    plant.addGradient(gradient);
  }

  /** Returns the time in which a flood wave passes from each node to the next [s]. */
  public double[] travelTimes() {
    double[] reaches = router.travelTimes();
    return Arrays.stream(pieces.graph.reachOf()).mapToDouble(k -> k < 0 ? 0 : reaches[k]).toArray();
  }

  /** Pushes all that later discharges depend on. */
  public void save(Trail trail) {
    router.save(trail);
    plant.save(trail);
  }

  /** Pops what was saved under the same parameters. */
  public void restore(Trail trail) {
    plant.restore(trail);
    router.restore(trail);
  }

  public List<Variable> variables() {
    return Stream.concat(router.variables().stream(), plant.variables().stream()).toList();
  }
}
