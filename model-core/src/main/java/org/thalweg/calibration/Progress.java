package org.thalweg.calibration;

import java.util.OptionalDouble;

/** Hears how a search is going, on the thread that started it. Throwing ends the search. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (done, budget, score) -> {};

  /**
   * Is called after each batch that was run, once it is saved.
   *
   * @param done the evaluations so far, those restored from a saved state included
   * @param score the best score so far; empty while every trial has failed
   */
  void update(int done, int budget, OptionalDouble score);
}
