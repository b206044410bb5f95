package org.thalweg.flex.process;

import java.util.Arrays;

/**
 * Divides a flux by fractions. There is one output per parameter, and a last one for the rest: one
 * minus the other fractions.
 */
public final class Split implements Stage {
  private static final double ROUNDING = 1e-12;

  private final Ports ports;
  private final boolean restIsUsed;
  private final double[] inflow;
  private final double[][] fractions;
  private final double[][] outflows;

  /** Makes a split. If its rest is used, the other fractions must not add up to more than 1. */
  public Split(Ports ports, boolean restIsUsed) {
    this.ports = ports;
    this.restIsUsed = restIsUsed;
    this.inflow = ports.inputs()[0];
    this.outflows = ports.outputs();
    this.fractions = Arrays.copyOf(ports.parameters(), outflows.length);
    fractions[fractions.length - 1] = new double[ports.lanes()];
  }

  private double rest(int lane) {
    double rest = 1;
    for (double[] fraction : ports.parameters()) {
      rest -= fraction[lane];
    }
    return rest < 0 && rest > -ROUNDING ? 0 : rest;
  }

  @Override
  public void check(int lane) {
    if (restIsUsed && rest(lane) < 0) {
      throw new IllegalArgumentException(
          "the fractions of " + ports.path() + " add up to more than 1, which leaves no rest");
    }
  }

  @Override
  public void prepare() {
    Arrays.setAll(fractions[fractions.length - 1], this::rest);
  }

  @Override
  public void step() {
    for (int branch = 0; branch < outflows.length; branch++) {
      if (inflow.length == 1) {
        outflows[branch][0] = fractions[branch][0] * inflow[0];
      } else {
        divide(fractions[branch], outflows[branch]);
      }
    }
  }

  private void divide(double[] fraction, double[] outflow) {
    for (int i = 0; i < outflow.length; i++) {
      outflow[i] = fraction[i] * inflow[i];
    }
  }
}
