package org.thalweg.flex.process;

import java.util.Arrays;
import org.thalweg.flex.spi.Reservoir;

/** A user's {@link Reservoir}, evaluated lane by lane. */
public final class CustomKinetics extends Kinetics {
  private final Reservoir reservoir;
  private final double[] inputs;
  private final double[] parameters;
  private final double[] outflows;

  public CustomKinetics(Ports ports, Reservoir reservoir) {
    super(ports);
    this.reservoir = reservoir;
    this.inputs = new double[ports.inputs().length];
    this.parameters = new double[reservoir.parameters().size()];
    this.outflows = new double[ports.outputs().length];
  }

  @Override
  boolean knowsSlope() {
    return false;
  }

  @Override
  void rates(int lane) {
    gather(ports.inputs(), lane, inputs);
    gather(ports.parameters(), lane, parameters);
    Arrays.fill(outflows, 0);
    reservoir.outflows(level[lane], inputs, parameters, outflows);
    rate[lane] = inflow[lane];
    for (int i = 0; i < outflows.length; i++) {
      ports.outputs()[i][lane] = outflows[i];
      rate[lane] -= outflows[i];
    }
  }

  private static void gather(double[][] arrays, int lane, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = arrays[i][lane];
    }
  }

  @Override
  void rates() {
    for (int lane = 0; lane < lanes; lane++) {
      rates(lane);
    }
  }
}
