package org.thalweg.gridded.cell;

import java.util.function.DoubleUnaryOperator;
import org.thalweg.model.Range;

/** The effective parameters of a tile's lanes, {@code [row][lane]}. */
record LaneFields(MhmCellType type, double[][] rows) {

  LaneFields {
    for (CellField field : type.fields()) {
      int first = type.row(field, 0, 0);
      for (int row = first; row < first + type.rows(field); row++) {
        for (double value : rows[row]) {
          if (!isUsable(field, value)) {
            throw new IllegalArgumentException(
                "the parameters make "
                    + field.key()
                    + " ("
                    + field.description()
                    + ") "
                    + value
                    + " in some cells; check them against the maps");
          }
        }
      }
    }
  }

  private static boolean isUsable(CellField field, double value) {
    return switch (field) {
      case SATURATION, FAST_FLOW_TIME, SLOW_FLOW_TIME, PERCOLATION_TIME, BASEFLOW_TIME ->
          Range.POSITIVE.contains(value);
      case SEALED_SHARE -> Range.FRACTION.contains(value);
      case AERODYNAMIC_RESISTANCE -> !Double.isNaN(value);
      default -> Double.isFinite(value);
    };
  }

  /** Returns a field that varies with neither horizon nor leaf area. */
  double[] get(CellField field, int scene) {
    return get(field, scene, 0);
  }

  double[] get(CellField field, int scene, int layer) {
    return rows[type.row(field, scene, layer)];
  }

  /** Fills an array with a function of a field. */
  void derive(CellField field, int scene, double[] into, DoubleUnaryOperator function) {
    double[] values = get(field, scene);
    for (int lane = 0; lane < into.length; lane++) {
      into[lane] = function.applyAsDouble(values[lane]);
    }
  }
}
