package org.thalweg.flex.circuit;

import org.thalweg.equations.machine.Cotangents;

/** An element in plain Java, which takes one step at a time on the arrays of its {@link Ports}. */
public interface Stage extends Holder {
  /** Computes the outputs from the inputs, and advances the state. Allocates nothing. */
  void step();

  /**
   * Throws {@link IllegalArgumentException} if a lane's parameters, each within its range, do not
   * work together. The state is left alone.
   */
  default void check(int lane) {}

  @Override
  default void pullBack(Cotangents cotangents) {}

  /** Refreshes what derives from the parameters and from dt. */
  default void prepare() {}
}
