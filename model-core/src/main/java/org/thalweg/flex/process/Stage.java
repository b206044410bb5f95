package org.thalweg.flex.process;

import org.thalweg.model.Variable;

/** One part of a step, such as an element or a sum of fluxes, on all lanes. */
public interface Stage {
  /** Computes the outputs from the inputs, and advances the state. Allocates nothing. */
  void step();

  /**
   * Throws {@link IllegalArgumentException} if a lane's parameters, each within its range, do not
   * work together. The state is left alone.
   */
  default void check(int lane) {}

  /** Refreshes what derives from the parameters and from dt. */
  default void prepare() {}

  /** A stage that holds water from one step to the next. */
  interface Holder extends Stage {
    /** Returns to the initial state that the parameters imply. */
    void reset();

    /** Returns the water held on a lane [mm]. */
    double held(int lane);

    /** Returns the state, for checkpoints and couplers. */
    Variable state();
  }
}
