package org.thalweg.flex.process;

import org.thalweg.numerics.Elementary;

/**
 * The production store of the continuous GR4J, with s = S / x1. It keeps P (1 - s^alpha),
 * evaporates PET (2 s - s^alpha) and percolates x1 ni^(beta - 1) s^beta / ((beta - 1) dt).
 */
public final class ProductionKinetics extends Kinetics {
  private final double[] demand;
  private final double[] evaporation;
  private final Power wetShare;
  private final Power drainage;
  private final double[] percolation;
  private final double[] perCapacity;

  public ProductionKinetics(Ports ports) {
    super(ports);
    double[][] parameters = ports.parameters();
    this.demand = ports.inputs()[1];
    this.evaporation = ports.outputs()[1];
    this.wetShare = use(Power.ofFilling(parameters[0], parameters[1]));
    this.drainage = use(Power.ofFilling(parameters[0], parameters[2]));
    this.percolation = new double[lanes];
    this.perCapacity = new double[lanes];
  }

  @Override
  void prepare() {
    super.prepare();
    for (int i = 0; i < lanes; i++) {
      double capacity = ports.parameters()[0][i];
      double order = ports.parameters()[2][i] - 1;
      double ni = ports.parameters()[3][i];
      percolation[i] = capacity * Elementary.pow(ni, order) / (order * ports.conditions().dt());
      perCapacity[i] = 1 / capacity;
    }
  }

  private void divide(int i) {
    double evaporated = demand[i] * (2 * wetShare.base[i] - wetShare.value[i]);
    double flow = inflow[i] * wetShare.value[i] + percolation[i] * drainage.value[i];
    rate[i] = inflow[i] - evaporated - flow;
    evaporation[i] = evaporated;
    outflow[i] = flow;
  }

  private void differentiate(int i) {
    double shortfall = demand[i] - inflow[i];
    slope[i] =
        shortfall * wetShare.slope[i]
            - 2 * demand[i] * perCapacity[i]
            - percolation[i] * drainage.slope[i];
    bend[i] = shortfall * wetShare.bend[i] - percolation[i] * drainage.bend[i];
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
