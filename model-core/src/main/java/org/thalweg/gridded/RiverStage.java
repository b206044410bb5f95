package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.routing.river.Router;

/**
 * One member's rivers: turns runoff into inflow, routes it, and averages discharge into results.
 */
public final class RiverStage {

  /** The variable that holds the discharge of every node. */
  public static final String DISCHARGE = "channel_water_x-section__volume_flow_rate";

  /** The variable that holds what each node received from its own area in the last routing step. */
  public static final String LOCAL_INFLOW = "river.local_inflow";

  private static final double METRES_PER_MM = 1e-3;

  private final Plan plan;
  private final Drainage drainage;
  private final Router router;
  private final List<Rivers.Inflow> inflows;
  private final int[] siteNodes;
  private final int stepsPerRow;
  private final List<double[]> sums = new ArrayList<>();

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

  RiverStage(Plan plan, Drainage drainage, double[] parameters) {
    this.plan = plan;
    this.drainage = drainage;
    router = plan.rivers().map(rivers -> rivers.routers().newRouter(parameters)).orElse(null);
    inflows = plan.rivers().map(Rivers::inflows).orElse(List.of());
    siteNodes = plan.sites().stream().mapToInt(Rivers.Gauge::node).toArray();
    stepsPerRow = plan.stepsPerRow();
    volumes = new double[drainage.nodes];
    gauged = new double[inflows.size()];
    inflow = new double[drainage.nodes];
    discharge = new double[drainage.nodes];
    rowSums = new double[siteNodes.length];
    takeStep();
  }

  void setParameters(double[] parameters) {
    if (router != null) {
      router.setParameters(parameters);
    }
    takeStep();
  }

  private void takeStep() {
    ratio = router == null ? 1 : Math.max(1, router.stepRatio());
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

    if ((step + 1) % group == 0 || step + 1 == plan.clock().steps()) {
      // mHM divides a whole group's gauged inflow by the ratio, even if that is no whole number.
      route(step, steps, steps == group ? ratio : steps);
      pendingSteps[0] = 0;
      for (int covered = step + 1 - steps; covered <= step; covered++) {
        report(covered - plan.warmUpSteps(), into);
      }
    }
    for (int i = 0; i < sums.size(); i++) {
      double[] sum = sums.get(i);
      for (int node = 0; node < sum.length; node++) {
        sum[node] += discharge[node];
      }
    }
  }

  private void route(int step, int steps, double gaugedSteps) {
    double toFlow = METRES_PER_MM / ((double) steps * plan.clock().stepSeconds());
    double total = 0;
    for (int node = 0; node < inflow.length; node++) {
      inflow[node] = volumes[node] * toFlow;
      volumes[node] = 0;
    }
    for (int i = 0; i < gauged.length; i++) {
      Rivers.Inflow source = inflows.get(i);
      inflow[source.node()] =
          gauged[i] / gaugedSteps + (source.replaces() ? 0 : inflow[source.node()]);
      gauged[i] = 0;
    }
    if (router == null) {
      discharge[0] = inflow[0];
    } else {
      router.route(step, inflow, discharge);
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
    for (int site = 0; site < siteNodes.length; site++) {
      rowSums[site] += discharge[siteNodes[site]];
      if (endsRow) {
        if (into.kept()) {
          into.series(site)[stepOfResults / stepsPerRow] = rowSums[site] / stepsPerRow;
        }
        rowSums[site] = 0;
      }
    }
  }

  /** Starts to add the nodes' discharge to the returned array after every step. */
  double[] sumDischarge() {
    double[] sum = new double[discharge.length];
    sums.add(sum);
    return sum;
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
    if (router == null) {
      variables.add(Variable.hidden("river.discharge", discharge));
    } else {
      variables.add(
          Variable.declare(Role.OUTPUT, DISCHARGE, "m3 s-1", "discharge through each routing cell")
              .on(plan.rivers().orElseThrow().network().nodes().raster())
              .backedBy(discharge));
      variables.addAll(router.variables());
    }
    variables.add(Variable.hidden(LOCAL_INFLOW, inflow));
    variables.add(Variable.hidden("river.pending_steps", pendingSteps));
    variables.add(Variable.hidden("river.pending_runoff", volumes));
    variables.add(Variable.hidden("river.pending_gauged_inflow", gauged));
    variables.add(Variable.hidden("river.row_sums", rowSums));
    return variables;
  }
}
