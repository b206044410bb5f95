package org.thalweg.flex.process;

import java.util.Arrays;

/**
 * A store's equation dS/dt = f(S), with its derivatives and its outflows.
 *
 * <p>A subclass states each equation once, for one lane. It also loops over the lanes itself,
 * because the JIT vectorises only a short loop whose callee it knows.
 */
public abstract class Kinetics {
  final Ports ports;
  final int lanes;

  /** The water that enters, and the output Q. */
  final double[] inflow;

  final double[] outflow;

  /** The storage at which to evaluate [mm]. */
  final double[] level;

  /** f and its first and second derivative at that storage. */
  final double[] rate;

  final double[] slope;
  final double[] bend;

  /** The most that the store can hold by the end of the step [mm]. */
  final double[] ceiling;

  private Curve[] curves = {};

  Kinetics(Ports ports) {
    this.ports = ports;
    this.lanes = ports.lanes();
    this.inflow = ports.inputs()[0];
    this.outflow = ports.outputs()[0];
    this.level = new double[lanes];
    this.rate = new double[lanes];
    this.slope = new double[lanes];
    this.bend = new double[lanes];
    this.ceiling = new double[lanes];
  }

  /** Registers a curve, to be evaluated before the rates. */
  final <C extends Curve> C use(C curve) {
    curves = Arrays.copyOf(curves, curves.length + 1);
    curves[curves.length - 1] = curve;
    return curve;
  }

  /** Refreshes what derives from the parameters and from dt. */
  void prepare() {
    for (Curve curve : curves) {
      curve.prepare();
    }
  }

  /** Takes in a step's inputs, and sets the ceiling. */
  void begin(double[] storage, double dt) {
    fillCeiling(storage, inflow, dt);
  }

  final void fillCeiling(double[] storage, double[] gain, double dt) {
    if (lanes == 1) {
      ceiling[0] = storage[0] + dt * gain[0];
      return;
    }
    for (int i = 0; i < lanes; i++) {
      ceiling[i] = storage[i] + dt * gain[i];
    }
  }

  /** Tells whether an outflow can be negative, so that the storage may pass the ceiling. */
  boolean canGain() {
    return false;
  }

  /** Tells whether the derivatives are computed. */
  boolean knowsSlope() {
    return true;
  }

  /**
   * Computes the outputs, the rate and its derivatives for every lane from its level and curves.
   */
  abstract void rates();

  /** Does the same for one lane. */
  abstract void rates(int lane);

  /** Evaluates every lane at its level. */
  final void evaluate() {
    if (lanes == 1) {
      evaluate(0);
      return;
    }
    for (Curve curve : curves) {
      curve.evaluate(level);
    }
    rates();
  }

  final void evaluate(int lane) {
    for (Curve curve : curves) {
      curve.evaluate(level, lane);
    }
    rates(lane);
  }

  /** Evaluates one lane at a storage, and returns f. */
  final double rateAt(double storage, int lane) {
    level[lane] = storage;
    evaluate(lane);
    return rate[lane];
  }
}
