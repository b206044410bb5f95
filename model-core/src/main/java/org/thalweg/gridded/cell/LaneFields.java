package org.thalweg.gridded.cell;

import java.util.Arrays;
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

  double[] get(CellProgram.Pick pick, int scene, int leafSlice) {
    if (pick.field() == CellField.JARVIS_THRESHOLD) {
      return type.options().jarvis()
          ? Arrays.stream(get(pick.field(), scene, 0)).map(share -> Math.max(share, 0)).toArray()
          : Arrays.stream(rows[0]).map(unused -> CellProgram.NO_JARVIS).toArray();
    }
    return get(pick.field(), scene, pick.field().axes().hasLeaves() ? leafSlice : pick.horizon());
  }

  double[] get(CellField field, int scene, int layer) {
    return rows[type.row(field, scene, layer)];
  }
}
