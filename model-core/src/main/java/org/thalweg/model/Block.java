package org.thalweg.model;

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
}
