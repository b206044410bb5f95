package org.thalweg.flex;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.cohort.Cohort;

/** Fills a network's forcing with other weather on each lane. */
final class LaneWeather {
  private record Outlet(int node, Wire wire) {}

  private final Cohort.Supply supply;
  private final int lanes;
  private final int nodes;
  private final double[] values;

  /** The wires that each input feeds. */
  private final List<List<Outlet>> outlets = new ArrayList<>();

  LaneWeather(Cohort.Supply supply, int lanes, int nodes) {
    this.supply = supply;
    this.lanes = lanes;
    this.nodes = nodes;
    this.values = new double[lanes * nodes];
  }

  /** Makes a wire carry one input of one node, and returns it. */
  Wire tap(int input, int node, Wire wire) {
    while (outlets.size() <= input) {
      outlets.add(new ArrayList<>());
    }
    outlets.get(input).add(new Outlet(node, wire));
    return wire;
  }

  void load(int first, int steps) {
    for (int step = 0; step < steps; step++) {
      for (int input = 0; input < outlets.size(); input++) {
        supply.read(input, first + step, 0, lanes, values);
        for (Outlet outlet : outlets.get(input)) {
          double[] series = outlet.wire.series();
          for (int lane = 0; lane < lanes; lane++) {
            series[step * lanes + lane] = values[lane * nodes + outlet.node];
          }
        }
      }
    }
  }
}
