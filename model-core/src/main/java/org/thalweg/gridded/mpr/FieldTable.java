package org.thalweg.gridded.mpr;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;

/** The cells' effective parameters as they are filled in, {@code [row][cell]}. */
final class FieldTable {
  final double[][] rows;

  private final MhmCellType type;
  private final int cells;

  FieldTable(MhmCellType type, int cells) {
    this.type = type;
    this.cells = cells;
    this.rows = new double[type.rows()][];
  }

  double[] get(CellField field, int scene, int layer) {
    return rows[type.row(field, scene, layer)];
  }

  void put(CellField field, int scene, int layer, double[] values) {
    rows[type.row(field, scene, layer)] = values;
  }

  void put(CellField field, int scene, int layer, IntToDoubleFunction valueAt) {
    double[] values = new double[cells];
    Arrays.setAll(values, valueAt);
    put(field, scene, layer, values);
  }

  /** Gives a field one value in all cells and scenes. */
  void fill(CellField field, double value) {
    double[] values = new double[cells];
    Arrays.fill(values, value);
    int first = type.row(field, 0, 0);
    Arrays.fill(rows, first, first + type.rows(field), values);
  }
}
