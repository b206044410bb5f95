package org.thalweg.flex.circuit;

import java.util.Optional;

/** A stretch of a circuit, which takes a whole block of steps before the next one does. */
interface Section {
  /** Refreshes what derives from the parameters and from dt. */
  void prepare();

  void run(int firstStep, int steps);

  /** Names the element that has no adjoint, if there is one. */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Returns the way back through it. Those of the sections after it have been made. */
  ReverseSection reversed(ReverseCircuit circuit);
}
