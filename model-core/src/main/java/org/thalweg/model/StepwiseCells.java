package org.thalweg.model;

import org.thalweg.Internal;

/** Cells in plain Java, which take one step at a time. */
@Internal
public abstract class StepwiseCells implements Cells {
  private double[] runoff = {};

  /**
   * Takes one step, allocating nothing.
   *
   * @param weather {@code [input][lane]}, with spare values after the last lane; left unchanged
   * @param runoff takes the water that leaves each lane for the river [mm over the step]
   */
  protected abstract void step(int step, double[][] weather, double[] runoff);

  @Override
  public final int span(int step, int wanted) {
    return 1;
  }

  @Override
  public final void advance(Block block) {
    runoff = runoff.length > 0 ? runoff : new double[block.weights.length];
    step(block.firstStep, block.weather, runoff);
    for (int group = 0; group + 1 < block.groupStart.length; group++) {
      double sum = 0;
      for (int lane = block.groupStart[group]; lane < block.groupStart[group + 1]; lane++) {
        sum += runoff[lane] * block.weights[lane];
      }
      block.runoff[group] = sum;
    }
  }
}
