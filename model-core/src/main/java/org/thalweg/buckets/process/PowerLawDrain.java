package org.thalweg.buckets.process;

import org.thalweg.numerics.LaneMath;

/**
 * Takes the same reservoir of every lane through a day. Under a power law the depth that remains is
 * (h^(1-b) + (b-1)/tau)^(1/(1-b)), and the powers of all lanes are taken at once.
 */
public final class PowerLawDrain {
  private final Bucket[] lanes;
  private final double[] inward;
  private final double[] outward;
  private final double[] shift;
  private final double[] active;
  private final double[] base;
  private final double[] power;
  private boolean linear;

  public PowerLawDrain(Bucket[] lanes) {
    this.lanes = lanes;
    inward = new double[lanes.length];
    outward = new double[lanes.length];
    shift = new double[lanes.length];
    active = new double[lanes.length];
    base = new double[lanes.length];
    power = new double[lanes.length];
  }

  /** Takes the laws of the reservoirs as they now are. */
  public void refresh() {
    linear = true;
    for (int i = 0; i < lanes.length; i++) {
      RecessionLaw law = lanes[i].recession;
      linear &= law.isLinear();
      inward[i] = law.isLinear() ? 1 : 1 - law.exponent;
      outward[i] = 1 / inward[i];
      shift[i] = (law.exponent - 1) / law.coefficient;
    }
  }

  boolean isLinear() {
    return linear;
  }

  public void step() {
    if (linear) {
      for (Bucket store : lanes) {
        store.stepLinear();
      }
    } else {
      stepByPowerLaw();
    }
  }

  private void stepByPowerLaw() {
    int count = lanes.length;
    for (int i = 0; i < count; i++) {
      active[i] = lanes[i].fill();
      base[i] = active[i] > 0 ? active[i] : 1;
    }
    LaneMath.pow(base, inward, power, count);
    for (int i = 0; i < count; i++) {
      // Below b = 1 a store runs dry in finite time, and the sum then passes zero.
      base[i] = Math.max(power[i] + shift[i], 0);
    }
    LaneMath.pow(base, outward, power, count);
    for (int i = 0; i < count; i++) {
      RecessionLaw law = lanes[i].recession;
      lanes[i].release(
          law.isLinear() ? law.linearOutflow(active[i]) : Math.max(active[i] - power[i], 0));
    }
  }
}
