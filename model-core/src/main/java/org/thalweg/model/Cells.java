package org.thalweg.model;

import java.util.List;
import org.thalweg.Internal;

/**
 * A tile of cells that do not interact, one on each lane. A lane's bits do not depend on the
 * others.
 */
@Internal
public interface Cells {

  /**
   * Takes one step, allocating nothing.
   *
   * @param step the step's number on the clock
   * @param weather {@code [input][lane]}, in each {@link Weather}'s units; left unchanged
   * @param runoff takes the water that leaves each lane for the river [mm over the step]
   * @throws SimulationException if a lane cannot be solved
   */
  void step(int step, double[][] weather, double[] runoff);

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
