package org.thalweg.flex.process;

/** The linear reservoir: dS/dt = P - Q, with Q = k S. */
public final class LinearKinetics extends Kinetics {
  final double[] constant;

  public LinearKinetics(Ports ports) {
    super(ports);
    this.constant = ports.parameters()[0];
  }

  double outflowAt(double storage, int lane) {
    return constant[lane] * storage;
  }

  @Override
  void rates(int i) {
    outflow[i] = outflowAt(level[i], i);
    rate[i] = inflow[i] - outflow[i];
    slope[i] = -constant[i];
  }

  @Override
  void rates() {
    for (int i = 0; i < lanes; i++) {
      rates(i);
    }
  }
}
