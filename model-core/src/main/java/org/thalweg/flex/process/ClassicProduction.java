package org.thalweg.flex.process;

import org.thalweg.numerics.LaneMath;

/** The interception and production store of the daily GR4J, with the capacity x1. */
public final class ClassicProduction extends ClassicStore {
  private static final double PERCOLATION_SCALE = 9.0 / 4;

  /** The hyperbolic tangent of this is 1 to the last bit. */
  private static final double SATURATED = 20;

  private final double[] demand;
  private final double[] evaporation;
  private final double[] tangent;

  public ClassicProduction(Ports ports) {
    super(ports, 1, 0.3);
    this.demand = ports.inputs()[1];
    this.evaporation = ports.outputs()[1];
    this.tangent = new double[lanes];
  }

  @Override
  public void step() {
    takeTangent();
    for (int i = 0; i < lanes; i++) {
      wet(i, Math.max(tangent[i], 0));
    }
    for (int i = 0; i < lanes; i++) {
      dry(i, Math.max(-tangent[i], 0));
    }
    for (int i = 0; i < lanes; i++) {
      drain(i, PERCOLATION_SCALE * capacity[i]);
    }
  }

  /** Computes tanh((P - PET) / x1), which is positive on a wet day and negative on a dry one. */
  private void takeTangent() {
    for (int i = 0; i < lanes; i++) {
      tangent[i] = 2 * Math.min((inflow[i] - demand[i]) / capacity[i], SATURATED);
    }
    LaneMath.exp(tangent, tangent, lanes);
    for (int i = 0; i < lanes; i++) {
      tangent[i] = (tangent[i] - 1) / (tangent[i] + 1);
    }
  }

  private void wet(int i, double tanh) {
    double filling = storage[i] / capacity[i];
    double netRain = Math.max(inflow[i] - demand[i], 0);
    double kept = capacity[i] * (1 - filling * filling) * tanh / (1 + filling * tanh);
    double passed = Math.max(netRain - kept, 0);
    storage[i] += netRain - passed;
    outflow[i] = passed;
  }

  private void dry(int i, double tanh) {
    double filling = Math.min(storage[i] / capacity[i], 1);
    double lost = storage[i] * Math.min((2 - filling) * tanh / (1 + (1 - filling) * tanh), 1);
    storage[i] -= lost;
    evaporation[i] = Math.min(inflow[i], demand[i]) + lost;
  }
}
