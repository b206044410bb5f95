package org.thalweg.model;

import java.util.Map;
import org.thalweg.Internal;

/**
 * A tile of cells with the way back through their steps. Blocks are gone back over from the last,
 * each from the state that was saved before it.
 */
@Internal
public interface ReverseCells {

  /** Returns the cells, which need not keep their ledger. */
  Cells cells();

  /** Announces that many steps back on so many lanes, of these cells and others like them. */
  void expect(long laneSteps);

  /** Returns all that later runoff depends on. */
  double[][] save();

  void restore(double[][] saved);

  /**
   * Takes again the block that {@link Cells#span} has just allowed, and goes back over it.
   *
   * @param runoff the cotangent of the block's runoff, laid out as that is
   * @param weather gains the cotangent of each input that was wanted, laid out as that is
   */
  void back(Block block, double[] runoff, double[][] weather);

  /** Returns the own array of each store's cotangent, by its variable's name. */
  Map<String, double[]> stores();

  /**
   * Returns the cotangents of the parameters, {@code [parameter][lane]}, with what they have
   * through the initial stores. It is called once, after the first block.
   */
  double[][] finish();
}
