package org.thalweg.calibration.search;

import java.util.Comparator;

/** A point of the unit cube and its objective. */
record Candidate(double[] point, double value) {
  static final Comparator<Candidate> BEST_FIRST = Comparator.comparingDouble(Candidate::value);

  /** Tells whether the model was run and could be scored. */
  boolean succeeded() {
    return value < Trials.DISORDERED;
  }
}
