package org.thalweg.model;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.Internal;

/** A vertical water balance that can fill the cells of a grid. Immutable. */
@Internal
public interface CellType {

  /** Returns the weather that a cell needs, in the order that a {@link Block} has it. */
  List<Weather> inputs();

  /** Returns the parameters that may differ from cell to cell, with their configured values. */
  List<Parameter> parameters();

  /**
   * Makes cells in their initial state, with their ledger started.
   *
   * @param parameters {@code [parameter][lane]}
   * @throws IllegalArgumentException if a lane cannot run with its parameters
   */
  Cells newCells(int lanes, double[][] parameters, Clock clock, Precision precision);

  /** Names what keeps such cells from having an adjoint, if anything does. */
  default Optional<String> obstacle() {
    return Optional.of("this kind of cell is not stated in equations");
  }

  /**
   * Makes cells that can be gone back over, if there is no {@link #obstacle}.
   *
   * @param weather the inputs whose cotangents are wanted
   */
  default ReverseCells newReverseCells(
      int lanes, double[][] parameters, Clock clock, BitSet weather) {
    throw new IllegalStateException(obstacle().orElseThrow());
  }

  /** Announces that many steps of cells, before any are made. */
  default void expect(long cellSteps, Precision precision) {}

  /** Tells whether a run of a {@link Block} may have more than one step. */
  default boolean takesRuns() {
    return false;
  }

  /** Tells whether the cells can compute in single precision. */
  default boolean offersSinglePrecision() {
    return true;
  }

  /** Returns the {@linkplain Setup#traits() traits} of cells with these parameters. */
  default Map<String, String> traits(Supplier<double[][]> parameters) {
    return Map.of();
  }
}
