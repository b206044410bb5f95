package org.thalweg.flex.solver;

import java.util.Arrays;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.flex.spi.Reservoir;

/** A user's {@link Reservoir}. */
public final class CustomKinetics implements Kinetics {
  private final Ports ports;
  private final Reservoir reservoir;
  private final double[] inputs;
  private final double[] parameters;
  private final double[] outflows;

  public CustomKinetics(Ports ports, Reservoir reservoir) {
    this.ports = ports;
    this.reservoir = reservoir;
    this.inputs = new double[ports.inputs().length];
    this.parameters = new double[reservoir.parameters().size()];
    this.outflows = new double[reservoir.outputs().size()];
  }

  @Override
  public double rate(double storage, int lane) {
    gather(ports.inputs(), lane, inputs);
    gather(ports.parameters(), lane, parameters);
    double rate = inputs[0];
    Arrays.fill(outflows, 0);
    reservoir.outflows(storage, inputs, parameters, outflows);
    for (int i = 0; i < outflows.length; i++) {
      ports.outputs()[i][lane] = outflows[i];
      rate -= outflows[i];
    }
    return rate;
  }

  private static void gather(double[][] arrays, int lane, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = arrays[i][lane];
    }
  }
}
