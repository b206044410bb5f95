package org.thalweg.flex.circuit;

/** A stretch of a circuit, which takes a whole block of steps before the next one does. */
interface Section {
  /** Refreshes what derives from the parameters and from dt. */
  void prepare();

  void run(int firstStep, int steps);
}
