package org.thalweg.gridded.mpr;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;

/**
 * One pass through the transfer functions: it hands out the global parameters and takes the cells'
 * fields. Given the derivatives by those fields, it gathers the ones by the parameters.
 */
final class FieldTable {
  /** {@code [row][cell]}. */
  final double[][] rows;

  private final MhmCellType type;
  private final int cells;
  private final ParameterValues parameters;
  private final double[][] cotangent;
  private final double[] gradient;
  private final Deque<Runnable> tape;

  /** Starts a pass. The last two are null if only the fields are wanted. */
  FieldTable(
      MhmCellType type,
      int cells,
      ParameterValues parameters,
      double[][] cotangent,
      double[] gradient) {
    this.type = type;
    this.cells = cells;
    this.parameters = parameters;
    this.cotangent = cotangent;
    this.gradient = gradient;
    this.rows = new double[type.rows()][];
    this.tape = cotangent == null ? null : new ArrayDeque<>();
  }

  Traced parameter(String name) {
    return Traced.on(
        tape,
        new double[] {parameters.get(name)},
        by -> gradient[parameters.position(name)] += by[0]);
  }

  /** Returns those for forest, impervious and pervious land, in the order of {@link Cover}. */
  Traced[] byCover(String stem) {
    return new Traced[] {
      parameter(stem + "_forest"), parameter(stem + "_impervious"), parameter(stem + "_pervious")
    };
  }

  /** Sets a row, unless it is set. A field that has no scenes keeps the first that it is given. */
  void put(CellField field, int scene, int layer, Traced values) {
    int row = type.row(field, scene, layer);
    if (rows[row] == null) {
      put(row, values.values.length == cells ? values.values : spread(values), values);
    }
  }

  /** Gives a field one value in all cells and scenes. */
  void fill(CellField field, Traced value) {
    double[] values = spread(value);
    for (int row = 0; row < type.rows(field); row++) {
      put(type.row(field, 0, 0) + row, values, value);
    }
  }

  /**
   * Hands the derivatives by the rows so far back to the parameters, which frees the tape. Nothing
   * that follows from a {@link #parameter} may be used afterwards.
   */
  void settle() {
    while (tape != null && !tape.isEmpty()) {
      tape.pop().run();
    }
  }

  private double[] spread(Traced value) {
    double[] values = new double[cells];
    Arrays.fill(values, value.values[0]);
    return values;
  }

  private void put(int row, double[] values, Traced source) {
    rows[row] = values;
    for (int cell = 0; tape != null && cotangent[row] != null && cell < cells; cell++) {
      // Bare land has an infinite aerodynamic resistance, whatever the parameters.
      source.add(cell, Double.isInfinite(values[cell]) ? 0 : cotangent[row][cell]);
    }
  }
}
