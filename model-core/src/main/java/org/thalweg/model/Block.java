package org.thalweg.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.thalweg.Internal;

/**
 * Steps that a tile of cells is to take, with their weather and the place for their runoff. A
 * thread fills the same block again for each tile.
 */
@Internal
public final class Block {
  public int firstStep;
  public int steps;

  /** The runs of steps that have the same weather, within one day, and the steps in each. */
  public int runs;

  public int[] repeats = {};

  /** For each input {@code [run][lane]} in one array, in its {@link Weather}'s units. */
  public double[][] weather = {};

  /** Where each group of lanes begins, and then their number. */
  public int[] groupStart;

  public double[] weights;

  /**
   * Takes {@code [step][group]}: the water that leaves for the river [mm over the step], times each
   * lane's weight and added in the order of the lanes.
   */
  public double[] runoff = {};

  public Notices notices;

  /** Says where a lane is, in words that can follow a date. */
  public IntFunction<String> places;

  private final Map<Integer, double[]> cotangents = new HashMap<>();

  /** Returns one of its arrays for the way back, which begins with so many zeros. */
  public double[] cotangent(int number, int size) {
    double[] own =
        cotangents.compute(
            number, (key, old) -> old == null || old.length < size ? new double[size] : old);
    Arrays.fill(own, 0, size, 0);
    return own;
  }
}
