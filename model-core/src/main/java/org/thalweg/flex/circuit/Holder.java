package org.thalweg.flex.circuit;

import org.thalweg.equations.machine.Cotangents;
import org.thalweg.model.Variable;

/** Something that holds water from one step to the next. */
public interface Holder {
  /** Returns to the initial state that the parameters imply. */
  void reset();

  /** Passes the cotangent of the initial state on to the parameters that imply it. */
  void pullBack(Cotangents cotangents);

  /** Returns the water held on a lane [mm]. */
  double held(int lane);

  /** Returns the state, for checkpoints and couplers. */
  Variable state();

  /** Ends any process that it has started. */
  default void release() {}
}
