package org.thalweg.gridded;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Grid;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.RiverSystem;
import org.thalweg.routing.graph.Trail;
import org.thalweg.routing.graph.Work;

/**
 * One member's rivers: turns runoff into inflow, routes it, and averages discharge into results.
 */
public final class RiverStage {

  /** The variable that holds the discharge of every node. */
  public static final String DISCHARGE = "channel_water_x-section__volume_flow_rate";

  /** The variable that holds what each node received from its own area in the last routing step. */
  public static final String LOCAL_INFLOW = "river.local_inflow";

  private static final double METRES_PER_MM = 1e-3;

  private record Sum(Variable variable, double[] present, double[] total) {}

  private final Plan plan;
  private final Drainage drainage;
  private final RiverSystem system;
  private final List<Rivers.Inflow> inflows;
  private final int[] siteNodes;
  private final int stepsPerRow;
  private final List<Sum> sums = new ArrayList<>();

  /** For the columns of the gauges and the works, whether a row is a mean or else a last value. */
  private final boolean[] isMean;

  // What has gathered since the last routing step: its steps, runoff [mm m2] and gauged inflow.
  private final double[] pendingSteps = new double[1];
  private final double[] volumes;
  private final double[] gauged;

  private final double[] inflow;
  private final double[] discharge;
  private final double[] rowSums;

  /**
   * The routing step in model steps, at least 1, and the number of those that are routed as one.
   */
  private double ratio = 1;

  private int group = 1;

  private boolean recording;

  /** Whether the way back is the same for any flows, so that it needs no run forwards. */
  private boolean linear;

  // The derivatives of one number by the results, and by the runoff that is yet to be routed.
  private double[] byDischarge;
  private double[] byResults;
  private double[] byVolumes;

  RiverStage(Plan plan, Drainage drainage, double[] parameters) {
    this.plan = plan;
    this.drainage = drainage;
    volumes = new double[drainage.nodes];
    system =
        plan.rivers()
            .map(rivers -> new RiverSystem(rivers.layout(), parameters, this::waiting))
            .orElse(null);
    inflows = plan.rivers().map(Rivers::inflows).orElse(List.of());
    siteNodes = plan.sites().stream().mapToInt(Rivers.Gauge::node).toArray();
    stepsPerRow = plan.stepsPerRow();
    List<Column> works = plan.rivers().map(own -> own.layout().columns()).orElse(List.of());
    isMean = new boolean[siteNodes.length + works.size()];
    for (int column = 0; column < isMean.length; column++) {
      isMean[column] =
          column < siteNodes.length
              || works.get(column - siteNodes.length).units().equals(Work.FLOW);
    }
    gauged = new double[inflows.size()];
    inflow = new double[drainage.nodes];
    discharge = new double[drainage.nodes];
    rowSums = new double[isMean.length];
    takeStep();
  }

  void setParameters(double[] parameters) {
    if (system != null) {
      system.setParameters(parameters);
    }
    takeStep();
  }

  /** Shares the work on large networks among threads. */
  void employ(Workers workers) {
    if (system != null) {
      system.employ(workers);
    }
  }

  void reportTo(Notices notices) {
    if (system != null) {
      system.reportTo(notices);
    }
  }

  /** Returns the runoff that is yet to be routed [m3]. */
  private double waiting() {
    return Arrays.stream(volumes).sum() * METRES_PER_MM;
  }

  Optional<RiverSystem> system() {
    return Optional.ofNullable(system);
  }

  private void takeStep() {
    ratio = system == null ? 1 : Math.max(1, system.stepRatio());
    group = (int) Math.round(ratio);
  }

  /** Takes one step's runoff, as the segment sums that begin at an offset. */
  void step(int step, double[] segmentSums, int offset, Results into) {
    drainage.collect(segmentSums, offset, volumes);
    for (int i = 0; i < gauged.length; i++) {
      double[] daily = inflows.get(i).daily();
      gauged[i] += daily[(int) ((long) step * plan.clock().stepSeconds() / Clock.SECONDS_PER_DAY)];
    }
    int steps = (int) ++pendingSteps[0];

    if (endsGroup(step)) {
      // mHM divides a whole group's gauged inflow by the ratio, even if that is no whole number.
      route(step, steps, steps == group ? ratio : steps);
      pendingSteps[0] = 0;
      for (int covered = step + 1 - steps; covered <= step; covered++) {
        report(covered - plan.warmUpSteps(), into);
      }
    }
    for (int i = 0; i < sums.size(); i++) {
      Sum sum = sums.get(i);
      sum.variable.read(sum.present);
      for (int node = 0; node < sum.total.length; node++) {
        sum.total[node] += sum.present[node];
      }
    }
  }

  private boolean endsGroup(int step) {
    return (step + 1) % group == 0 || step + 1 == plan.clock().steps();
  }

  private double toFlow(int steps) {
    return METRES_PER_MM / ((double) steps * plan.clock().stepSeconds());
  }

  private void route(int step, int steps, double gaugedSteps) {
    double toFlow = toFlow(steps);
    double total = 0;
    for (int node = 0; node < inflow.length; node++) {
      inflow[node] = volumes[node] * toFlow;
      volumes[node] = 0;
    }
    for (int i = 0; i < gauged.length; i++) {
      Rivers.Inflow source = inflows.get(i);
      double before = inflow[source.node()];
      inflow[source.node()] =
          gauged[i] / gaugedSteps + (source.replaces() ? 0 : inflow[source.node()]);
      gauged[i] = 0;
      system.bookGauged((inflow[source.node()] - before) * steps * plan.clock().stepSeconds());
    }
    if (system == null) {
      discharge[0] = inflow[0];
    } else {
      system.route(step, steps, inflow, discharge, recording);
    }
    for (int node : siteNodes) {
      total += discharge[node];
    }
    if (!Double.isFinite(total)) {
      throw new SimulationException(notFinite(step));
    }
  }

  private String notFinite(int step) {
    String where =
        plan.rivers().stream()
            .map(rivers -> rivers.network().nodes().raster())
            .flatMap(
                nodes ->
                    IntStream.range(0, inflow.length)
                        .filter(node -> !Double.isFinite(inflow[node]))
                        .mapToObj(node -> ", first from the routing cell" + nodes.describe(node)))
            .findFirst()
            .orElse("");
    return "the discharge is not a finite number in the step from "
        + plan.clock().at(step)
        + where
        + "; check the parameters and the forcing of that date";
  }

  private void report(int stepOfResults, Results into) {
    if (stepOfResults < 0) {
      return;
    }
    boolean endsRow = (stepOfResults + 1) % stepsPerRow == 0;
    for (int column = 0; column < rowSums.length; column++) {
      rowSums[column] +=
          column < siteNodes.length
              ? discharge[siteNodes[column]]
              : isMean[column] || endsRow ? system.results()[column - siteNodes.length] : 0;
      if (endsRow) {
        if (into.kept()) {
          into.series(column)[stepOfResults / stepsPerRow] =
              rowSums[column] / (isMean[column] ? stepsPerRow : 1);
        }
        rowSums[column] = 0;
      }
    }
  }

  /** Returns all that later results depend on. */
  double[] save() {
    Trail trail = new Trail();
    if (system != null) {
      system.save(trail);
    }
    List.of(pendingSteps, volumes, gauged, rowSums).forEach(trail::push);
    return trail.toArray();
  }

  /** Returns to a state that was saved under the same parameters. */
  void restore(double[] saved) {
    Trail trail = Trail.of(saved);
    List.of(rowSums, gauged, volumes, pendingSteps).forEach(trail::pop);
    if (system != null) {
      system.restore(trail);
    }
  }

  /** Lets the way back leave out the derivatives by all other parameters. */
  void want(BitSet parameters) {
    linear = system == null || !system.needsRecord(parameters);
  }

  /** Tells whether the way back reads the runoff. */
  boolean needsRunoff() {
    return !linear;
  }

  /**
   * Turns the derivatives of one number by the results into those by a block's runoff. Blocks come
   * last first, each with the state of its start, and the parameters must not change.
   *
   * @param segmentSums the runoff, as {@code [step of the block][offset + segment]}
   * @param cotangent {@code [column][row]}, with null for a column that does not count
   * @param segmentCotangent takes the derivatives, in the places of the runoff
   */
  void back(
      int firstStep,
      int steps,
      double[][] segmentSums,
      int offset,
      double[][] cotangent,
      double[][] segmentCotangent) {
    if (byVolumes == null) {
      byDischarge = new double[discharge.length];
      byResults = new double[isMean.length - siteNodes.length];
      byVolumes = new double[volumes.length];
    }
    long fitting = system == null || linear ? steps : (long) group * system.recordable();
    int stretch = (int) Math.max(1, Math.min(steps, fitting));
    Deque<double[]> starts = new ArrayDeque<>();
    int last = (steps - 1) / stretch * stretch;
    for (int i = 0; i < last; i++) {
      if (i % stretch == 0) {
        starts.push(save());
      }
      step(firstStep + i, segmentSums[i], offset, Results.discarded());
    }
    int[] gathered = new int[stretch];
    for (int first = last; first >= 0; first -= stretch) {
      if (first < last) {
        restore(starts.pop());
      }
      int end = Math.min(first + stretch, steps);
      recording = true;
      for (int i = first; i < end; i++) {
        gathered[i - first] = (int) pendingSteps[0] + 1;
        if (linear) {
          pendingSteps[0] = endsGroup(firstStep + i) ? 0 : gathered[i - first];
        } else {
          step(firstStep + i, segmentSums[i], offset, Results.discarded());
        }
      }
      recording = false;
      for (int i = end - 1; i >= first; i--) {
        if (endsGroup(firstStep + i)) {
          routeBack(firstStep + i, gathered[i - first], cotangent);
        }
        drainage.spread(byVolumes, segmentCotangent[i], offset);
      }
    }
  }

  private void routeBack(int step, int steps, double[][] cotangent) {
    for (int node : siteNodes) {
      byDischarge[node] = 0;
    }
    Arrays.fill(byResults, 0);
    int last = step - plan.warmUpSteps();
    for (int covered = Math.max(0, last + 1 - steps); covered <= last; covered++) {
      int row = covered / stepsPerRow;
      for (int column = 0; column < Math.min(isMean.length, cotangent.length); column++) {
        boolean counts = isMean[column] || (covered + 1) % stepsPerRow == 0;
        if (counts && cotangent[column] != null && row < cotangent[column].length) {
          double share = cotangent[column][row] / (isMean[column] ? stepsPerRow : 1);
          if (column < siteNodes.length) {
            byDischarge[siteNodes[column]] += share;
          } else {
            byResults[column - siteNodes.length] += share;
          }
        }
      }
    }
    if (system == null) {
      byVolumes[0] = byDischarge[0];
    } else {
      system.back(step, steps, byDischarge, byResults, byVolumes);
    }
    double toFlow = toFlow(steps);
    for (int node = 0; node < byVolumes.length; node++) {
      byVolumes[node] *= toFlow;
    }
    for (Rivers.Inflow source : inflows) {
      byVolumes[source.node()] *= source.replaces() ? 0 : 1;
    }
  }

  /** Adds what all blocks have found to the derivatives by the parameter vector. Call it once. */
  void addGradient(double[] gradient) {
    if (system != null) {
      system.addGradient(gradient);
    }
  }

  /** Starts to add one of its variables to the returned array after every step. */
  double[] sum(Variable variable) {
    sums.add(new Sum(variable, variable.values(), new double[variable.grid().size()]));
    return sums.get(sums.size() - 1).total;
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    variables.add(
        Variable.declare(
                Role.OUTPUT,
                "channel_exit_water_x-section__volume_flow_rate",
                "m3 s-1",
                "discharge at each gauge, or at the outlet if there is none")
            .on(new Grid.Sites(plan.sites().stream().map(Rivers.Gauge::name).toList()))
            .computedBy(
                into -> {
                  for (int site = 0; site < siteNodes.length; site++) {
                    into[site] = discharge[siteNodes[site]];
                  }
                }));
    if (system == null) {
      variables.add(Variable.hidden("river.discharge", discharge));
    } else {
      variables.add(
          Variable.declare(Role.OUTPUT, DISCHARGE, "m3 s-1", "discharge through each routing cell")
              .on(plan.rivers().orElseThrow().network().nodes().raster())
              .backedBy(discharge));
      variables.addAll(system.variables());
    }
    variables.add(Variable.hidden(LOCAL_INFLOW, inflow));
    variables.add(Variable.hidden("river.pending_steps", pendingSteps));
    variables.add(Variable.hidden("river.pending_runoff", volumes));
    variables.add(Variable.hidden("river.pending_gauged_inflow", gauged));
    variables.add(Variable.hidden("river.row_sums", rowSums));
    return variables;
  }
}
