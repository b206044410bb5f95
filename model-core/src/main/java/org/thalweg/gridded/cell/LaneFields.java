package org.thalweg.gridded.cell;

import java.util.Arrays;
import java.util.stream.Stream;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.model.Range;

/** The effective parameters of a tile's lanes, {@code [row][lane]}. */
final class LaneFields {
  private final MhmCellType type;
  private final double[][] rows;

  /** The structure's Jarvis threshold, in each scene. */
  private final double[][] thresholds;

  LaneFields(MhmCellType type, double[][] rows) {
    this.type = type;
    this.rows = rows;
    this.thresholds = new double[type.options().scenes().count()][];
    Arrays.setAll(thresholds, this::threshold);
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
      return thresholds[scene];
    }
    return get(pick.field(), scene, pick.field().axes().hasLeaves() ? leafSlice : pick.horizon());
  }

  double[] get(CellField field, int scene, int layer) {
    return rows[type.row(field, scene, layer)];
  }

  private double[] threshold(int scene) {
    return type.options().jarvis()
        ? Arrays.stream(get(CellField.JARVIS_THRESHOLD, scene, 0))
            .map(share -> Math.max(share, 0))
            .toArray()
        : Arrays.stream(rows[0]).map(unused -> CellProgram.NO_JARVIS).toArray();
  }

  MhmCellType type() {
    return type;
  }

  /** Asks for the cotangents of all that can be picked. */
  void want(Cotangents cotangents) {
    Stream.of(rows, thresholds).flatMap(Arrays::stream).forEach(cotangents::of);
  }

  /** Returns the cotangents of the rows, from those of what was picked. */
  double[][] pullBack(Cotangents cotangents) {
    for (int scene = 0; type.options().jarvis() && scene < thresholds.length; scene++) {
      double[] given = get(CellField.JARVIS_THRESHOLD, scene, 0);
      for (int lane = 0; lane < given.length; lane++) {
        cotangents.of(given)[lane] += given[lane] < 0 ? 0 : cotangents.of(thresholds[scene])[lane];
      }
    }
    return Arrays.stream(rows).map(cotangents::of).toArray(double[][]::new);
  }
}
