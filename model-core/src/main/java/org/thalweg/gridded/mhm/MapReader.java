package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.thalweg.gridded.mhm.Readings.Log;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/**
 * Reads ESRI ASCII maps, row by row, onto the basin that a DEM's valid cells mark. Several threads
 * may each read one.
 */
final class MapReader {
  /** What a translation of whole numbers gives for one that it does not know. */
  static final int UNKNOWN = Integer.MIN_VALUE;

  final Raster grid;
  final CellMap elevation;

  private final Path dem;
  private final LongConsumer progress;

  /** Takes the values that a row has in the basin, and may change them. */
  private interface RowVisitor {
    void visit(int firstCell, double[] values, int count);
  }

  /** Reads the DEM, and tells of each of its rows and those of every later map. */
  MapReader(Path dem, boolean geographic, LongConsumer progress) {
    this.dem = dem;
    this.progress = progress;
    try (AsciiGrid.Rows rows = new AsciiGrid.Rows(dem, geographic)) {
      Extent extent = rows.extent();
      if (geographic && (extent.y(0) > 90 || extent.y(extent.rows() - 1) < -90)) {
        throw new InputException(
            dem,
            "the header",
            "its coordinates cannot be latitudes",
            "set iFlag_cordinate_sys = 0 for a grid in metres");
      }
      BitSet valid = new BitSet(extent.positions());
      CellMap.Builder map = new CellMap.Builder();
      double[] values = new double[extent.columns()];
      for (int row = 0; row < extent.rows(); row++) {
        rows.next(values, 0);
        map.addValid(values, values.length, valid, row * extent.columns());
        progress.accept(1);
      }
      grid = new Raster(extent, valid);
      elevation = map.build();
    }
    if (grid.size() == 0) {
      throw new InputException(
          dem, "", "every cell has the no-data value", "give the basin's cells their elevation");
    }
  }

  private void walk(Path file, Log log, RowVisitor visitor) {
    Extent extent = grid.extent();
    try (AsciiGrid.Rows rows = new AsciiGrid.Rows(log.reading(file), extent.geographic())) {
      if (!rows.extent().fits(extent, 1e-6 * extent.cellSize())) {
        throw new InputException(
            file,
            "the header",
            "the map has "
                + rows.extent().describe()
                + ", but "
                + dem.getFileName()
                + " has "
                + extent.describe(),
            "correct the header, or resample the map to the DEM's grid");
      }
      double[] values = new double[extent.columns()];
      for (int row = 0; row < extent.rows(); row++) {
        rows.next(values, 0);
        visitor.visit(grid.cellsBefore(row * extent.columns()), values, grid.packRow(row, values));
        progress.accept(1);
      }
    }
  }

  /** Returns the last cell of the basin that holds each of some ids, if any does. */
  Map<Integer, Integer> places(Path file, Set<Integer> ids, Log log) {
    Map<Integer, Integer> places = new HashMap<>();
    int[] wanted = ids.stream().mapToInt(id -> id).sorted().toArray();
    walk(
        file,
        log,
        (first, values, count) -> {
          for (int i = 0; i < count; i++) {
            int id = (int) values[i];
            if (id == values[i] && Arrays.binarySearch(wanted, id) >= 0) {
              places.put(id, first + i);
            }
          }
        });
    return places;
  }

  /** Returns a map raised to its least value, which as in mHM also fills its gaps. */
  CellMap read(Path file, ReliefMap kind, Log log) {
    CellMap.Builder map = new CellMap.Builder();
    int[] gaps = new int[1];
    walk(
        file,
        log,
        (first, values, count) -> {
          for (int i = 0; i < count; i++) {
            gaps[0] += Double.isNaN(values[i]) ? 1 : 0;
            values[i] = kind.raise(values[i]);
          }
          map.add(values, count);
        });
    CellMap raised = map.build();
    kind.report(file, raised, gaps[0], grid, log.notices());
    return raised;
  }

  /** Returns a map of rows of a table. */
  CellMap rows(Path file, ClassTables.Table<?> table, Log log) {
    log.reading(table.file());
    return wholes(
        file,
        id -> table.rowOf().getOrDefault(id, UNKNOWN),
        "add the class to " + table.file() + ", or correct the map",
        log);
  }

  /** Returns the translation of a map that has a known whole number in every cell of the basin. */
  CellMap wholes(Path file, IntUnaryOperator translation, String remedy, Log log) {
    CellMap.Builder map = new CellMap.Builder();
    walk(
        file,
        log,
        (first, values, count) -> {
          double previous = Double.NaN;
          int translated = UNKNOWN;
          for (int i = 0; i < count; i++) {
            if (values[i] != previous) {
              previous = values[i];
              translated =
                  (int) previous == previous ? translation.applyAsInt((int) previous) : UNKNOWN;
              if (translated == UNKNOWN) {
                throw unknown(file, first + i, previous, remedy);
              }
            }
            values[i] = translated;
          }
          map.add(values, count);
        });
    return map.build();
  }

  private InputException unknown(Path file, int cell, double value, String remedy) {
    String place = "the cell" + grid.describe(cell);
    if (Double.isNaN(value)) {
      return new InputException(
          file,
          place,
          "the value is missing inside the basin",
          "fill it in, or blank the cell in " + dem.getFileName() + " too");
    }
    String typed = (int) value == value ? Integer.toString((int) value) : Double.toString(value);
    return new InputException(file, place, "the value " + typed + " is not known", remedy);
  }
}
