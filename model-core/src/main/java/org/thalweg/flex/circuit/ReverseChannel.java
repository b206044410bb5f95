package org.thalweg.flex.circuit;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.thalweg.routing.arma.ReachRouter;

/** The way back through a {@link Channel}, a lane at a time. */
final class ReverseChannel implements ReverseSection {
  private final Channel channel;
  private final Wire inflow;
  private final Wire outflow;
  private final ReverseCircuit circuit;
  private double[][] before;

  ReverseChannel(Channel channel, Wire inflow, Wire outflow, ReverseCircuit circuit) {
    this.channel = channel;
    this.inflow = inflow;
    this.outflow = outflow;
    this.circuit = circuit;
    circuit.want(inflow);
    circuit.want(outflow);
  }

  @Override
  public double[][] save() {
    return Arrays.stream(channel.routers).map(ReachRouter::save).toArray(double[][]::new);
  }

  @Override
  public void restore(Iterator<double[]> saved) {
    Arrays.stream(channel.routers).forEach(router -> router.restore(saved.next()));
  }

  @Override
  public void start() {
    Arrays.stream(channel.routers).forEach(ReachRouter::startBack);
  }

  @Override
  public void recordNext() {
    before = save();
  }

  @Override
  public void back(int steps) {
    int lanes = channel.routers.length;
    double[] flows = new double[steps];
    double[] byOutflow = new double[steps];
    double[] byInflow = new double[steps];
    for (int lane = 0; lane < lanes; lane++) {
      for (int step = 0; step < steps; step++) {
        flows[step] = inflow.at(step, lane, lanes) * channel.flowPerFlux;
        byOutflow[step] = circuit.cotangent(outflow)[step * lanes + lane] / channel.flowPerFlux;
      }
      channel.routers[lane].restore(before[lane]);
      channel.routers[lane].back(steps, flows, byOutflow, byInflow);
      for (int step = 0; step < steps; step++) {
        circuit.cotangent(inflow)[step * lanes + lane] += byInflow[step] * channel.flowPerFlux;
      }
    }
  }

  @Override
  public void finish() {
    double[][] parameters = channel.ports.parameters();
    if (Arrays.stream(parameters).anyMatch(circuit.cotangents::isWanted)) {
      List<double[]> lanes = Arrays.stream(channel.routers).map(ReachRouter::gradient).toList();
      for (int i = 0; i < parameters.length; i++) {
        int own = i;
        circuit.cotangents.add(
            parameters[i], lanes.stream().mapToDouble(all -> all[own]).toArray());
      }
    }
  }
}
