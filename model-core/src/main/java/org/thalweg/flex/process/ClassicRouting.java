package org.thalweg.flex.process;

/**
 * The routing store and direct branch of the daily GR4J. Each gains x2 (S / x3)^3.5, or loses at
 * most what it has; the output F is the sum of what they really gain.
 */
public final class ClassicRouting extends ClassicStore {
  private final double[] direct;
  private final double[] exchangeWhenFull;
  private final double[] gained;

  public ClassicRouting(Ports ports) {
    super(ports, 2, 0.5);
    this.direct = ports.inputs()[1];
    this.exchangeWhenFull = ports.parameters()[0];
    this.gained = ports.outputs()[1];
  }

  @Override
  public void step() {
    for (int i = 0; i < lanes; i++) {
      double filling = storage[i] / capacity[i];
      gained[i] = exchangeWhenFull[i] * filling * filling * filling * Math.sqrt(filling);
    }
    for (int i = 0; i < lanes; i++) {
      double filled = storage[i] + inflow[i];
      double byStore = Math.max(gained[i], -filled);
      double byBranch = Math.max(gained[i], -direct[i]);
      storage[i] = filled + byStore;
      outflow[i] = direct[i] + byBranch;
      gained[i] = byStore + byBranch;
    }
    for (int i = 0; i < lanes; i++) {
      drain(i, capacity[i]);
    }
  }
}
