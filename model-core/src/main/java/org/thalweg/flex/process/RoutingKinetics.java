package org.thalweg.flex.process;

/**
 * The routing store of the continuous GR4J, with s = S / x3. It releases x3 s^gamma / ((gamma - 1)
 * dt) and loses F = x2 s^omega. A positive x2 is a loss, unlike in the classic model.
 */
public final class RoutingKinetics extends Kinetics {
  private final double[] exchange;
  private final double[] exchangeWhenFull;
  private final double[] outflowWhenFull;
  private final Power release;
  private final Power leak;

  public RoutingKinetics(Ports ports) {
    super(ports);
    double[][] parameters = ports.parameters();
    this.exchange = ports.outputs()[1];
    this.exchangeWhenFull = parameters[0];
    this.outflowWhenFull = new double[lanes];
    this.release = use(Power.ofFilling(parameters[1], parameters[2]));
    this.leak = use(Power.ofFilling(parameters[1], parameters[3]));
  }

  @Override
  void prepare() {
    super.prepare();
    double[][] parameters = ports.parameters();
    for (int i = 0; i < lanes; i++) {
      outflowWhenFull[i] = parameters[1][i] / ((parameters[2][i] - 1) * ports.conditions().dt());
    }
  }

  @Override
  boolean canGain() {
    return true;
  }

  private void divide(int i) {
    double flow = outflowWhenFull[i] * release.value[i];
    double lost = exchangeWhenFull[i] * leak.value[i];
    rate[i] = inflow[i] - flow - lost;
    outflow[i] = flow;
    exchange[i] = lost;
  }

  private void differentiate(int i) {
    slope[i] = -outflowWhenFull[i] * release.slope[i] - exchangeWhenFull[i] * leak.slope[i];
    bend[i] = -outflowWhenFull[i] * release.bend[i] - exchangeWhenFull[i] * leak.bend[i];
  }

  @Override
  void rates(int lane) {
    divide(lane);
    differentiate(lane);
  }

  @Override
  void rates() {
    for (int i = 0; i < lanes; i++) {
      divide(i);
    }
    for (int i = 0; i < lanes; i++) {
      differentiate(i);
    }
  }
}
