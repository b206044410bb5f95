package org.thalweg.flex.process;

import java.util.Arrays;

/**
 * A store of the daily GR4J, whose equations are already integrated over the day. Source: Perrin,
 * Michel and Andreassian (2003), J. Hydrol. 279, 275-289.
 */
abstract class ClassicStore extends Store {
  final double[] inflow;
  final double[] outflow;
  final double[] capacity;

  private final int ownParameters;
  private final double usualFilling;

  /** Makes a store whose last own parameter is its capacity. Without S0 it starts part full. */
  ClassicStore(Ports ports, int ownParameters, double usualFilling) {
    super(ports);
    this.inflow = ports.inputs()[0];
    this.outflow = ports.outputs()[0];
    this.capacity = ports.parameters()[ownParameters - 1];
    this.ownParameters = ownParameters;
    this.usualFilling = usualFilling;
  }

  @Override
  public final void reset() {
    if (ports.parameters().length > ownParameters) {
      super.reset();
    } else {
      Arrays.setAll(storage, lane -> usualFilling * capacity[lane]);
    }
  }

  /** Drains S (1 - (1 + (S / scale)^4)^(-1/4)) from a lane, and adds it to the outflow. */
  final void drain(int i, double scale) {
    double level = storage[i];
    double ratio = level / scale;
    double square = ratio * ratio;
    double left = level / Math.sqrt(Math.sqrt(1 + square * square));
    outflow[i] += level - left;
    storage[i] = left;
  }
}
