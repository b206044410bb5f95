package org.thalweg.flex.process;

/** The power reservoir: dS/dt = P - Q, with Q = k S^alpha. */
public final class PowerKinetics extends Kinetics {
  private final double[] constant;
  private final Power power;

  public PowerKinetics(Ports ports) {
    super(ports);
    this.constant = ports.parameters()[0];
    this.power = use(Power.ofStorage(ports.parameters()[1]));
  }

  @Override
  void rates(int i) {
    double flow = constant[i] * power.value[i];
    slope[i] = -constant[i] * power.slope[i];
    bend[i] = -constant[i] * power.bend[i];
    rate[i] = inflow[i] - flow;
    outflow[i] = flow;
  }

  @Override
  void rates() {
    for (int i = 0; i < lanes; i++) {
      rates(i);
    }
  }
}
