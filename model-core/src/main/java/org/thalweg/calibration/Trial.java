package org.thalweg.calibration;

import java.util.Comparator;

/** A point of the unit cube and its objective. */
record Trial(double[] point, double value) {
  static final Comparator<Trial> BEST_FIRST = Comparator.comparingDouble(Trial::value);

  /** Tells whether the model was run and could be scored. */
  boolean succeeded() {
    return value < Trials.DISORDERED;
  }
}
