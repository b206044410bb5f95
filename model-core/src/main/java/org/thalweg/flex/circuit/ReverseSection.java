package org.thalweg.flex.circuit;

import java.util.Iterator;

/** The way back through a {@link Section}. */
interface ReverseSection {

  default void expect(long laneSteps) {}

  /** Returns its state between two blocks. */
  double[][] save();

  /** Takes as many arrays as it has saved. */
  void restore(Iterator<double[]> saved);

  /** Forgets the last way back, and takes up the parameters. */
  void start();

  /** Readies the section for a block that is to be gone back over. */
  void recordNext();

  /** Adds to the cotangents of its inputs in that block, from those of its outputs. */
  void back(int steps);

  /** Adds to the cotangents of its parameters, once the first block has been gone back over. */
  void finish();
}
