package org.thalweg.flex;

import java.util.List;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** What a model offers to couplers about the last step, with one value per node. */
final class NodeOutputs {
  static final String RUNOFF = "land_surface_water__runoff_volume_flux";
  static final String EVAPORATION = "land_surface_water__evapotranspiration_volume_flux";

  private final Network network;
  private final List<NodePlan> nodes;
  private final TimeBase base;
  private final double[] flow;
  private final double[] flux;
  private final double[] depth;
  private final double[] evaporation;

  NodeOutputs(Network network, FlexSetup.Plan plan) {
    this.network = network;
    this.nodes = plan.nodes();
    this.base = plan.timing().base();
    this.flow = new double[nodes.size()];
    this.flux = new double[nodes.size()];
    this.depth = new double[nodes.size()];
    this.evaporation = new double[nodes.size()];
  }

  List<Variable> variables(Grid grid) {
    String rate = base.rateUnits();
    return List.of(
        Variable.declare(
                Role.OUTPUT,
                "channel_exit_water_x-section__volume_flow_rate",
                "m3 s-1",
                "discharge")
            .on(grid)
            .backedBy(flow),
        Variable.declare(Role.OUTPUT, RUNOFF, rate, "Q, over all the area upstream")
            .on(grid)
            .backedBy(flux),
        Variable.declare(
                Role.OUTPUT,
                "land_surface_water__runoff_depth",
                "mm",
                "Q summed over the last step")
            .on(grid)
            .backedBy(depth),
        Variable.declare(
                Role.OUTPUT, EVAPORATION, rate, "evapotranspiration, over the node's own area")
            .on(grid)
            .backedBy(evaporation));
  }

  /** Takes the values of the step just done. */
  void update() {
    for (int node = 0; node < flux.length; node++) {
      flux[node] = network.lastDischarge(node);
      flow[node] = flux[node] * base.flowPerFlux(nodes.get(node).totalArea());
      depth[node] = flux[node] * network.circuit.conditions.dt();
      evaporation[node] = network.lastEvaporation(node);
    }
  }
}
