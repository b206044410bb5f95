package org.thalweg.model;

import java.util.List;
import org.thalweg.Internal;

/**
 * A tile of cells that do not interact, one on each lane. A lane's bits do not depend on the
 * others.
 */
@Internal
public interface Cells {

  /** Announces that many steps on so many lanes, of these cells and others like them. */
  default void expect(long laneSteps) {}

  /** Gets ready for a step, and returns how many of the wanted ones from there can be one block. */
  int span(int step, int wanted);

  /**
   * Takes the block of steps that {@link #span} has just allowed.
   *
   * @throws SimulationException if a lane cannot be solved
   */
  void advance(Block block);

  /** Starts to add a variable to an array after every step, if the cells can do that themselves. */
  default boolean sumInto(String variable, double[] totals) {
    return false;
  }

  /**
   * Returns the states and outputs, on {@code Grid.lanes(lanes)}, and the internal variables, of
   * any size. Neither the inputs nor the ledger's accounts are among them.
   */
  List<Variable> variables();

  /** Returns the water accounts [mm]. The water that goes to the river is named {@code runoff}. */
  Ledger ledger();

  /** Replaces the parameters, {@code [parameter][lane]}, and keeps the stores. */
  void setParameters(double[][] parameters);
}
