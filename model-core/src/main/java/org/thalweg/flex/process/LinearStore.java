package org.thalweg.flex.process;

/** A linear reservoir stepped by implicit Euler in closed form: S = (S0 + P dt) / (1 + k dt). */
public final class LinearStore extends Store {
  private final LinearKinetics kinetics;
  private final double[] kept;

  public LinearStore(LinearKinetics kinetics) {
    super(kinetics.ports);
    this.kinetics = kinetics;
    this.kept = new double[lanes];
  }

  @Override
  public void prepare() {
    for (int i = 0; i < lanes; i++) {
      kept[i] = 1 / (1 + kinetics.constant[i] * ports.conditions().dt());
    }
  }

  private void step(int i, double dt) {
    double next = (storage[i] + kinetics.inflow[i] * dt) * kept[i];
    kinetics.outflow[i] = kinetics.outflowAt(next, i);
    storage[i] = next;
  }

  @Override
  public void step() {
    double dt = ports.conditions().dt();
    if (lanes == 1) {
      step(0, dt);
      return;
    }
    for (int i = 0; i < lanes; i++) {
      step(i, dt);
    }
  }
}
