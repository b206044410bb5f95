package org.thalweg.model;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.thalweg.Internal;

/**
 * A coarse grid made of square blocks of level-0 cells. Blocks are anchored at the north-west
 * corner, and one is active if it holds an active level-0 cell.
 */
@Internal
public final class Level {
  private final Raster fine;
  private final int factor;
  private final Raster raster;
  private final int[] cellOf;
  private final int[] counts;
  private final double[] areas;

  /** Makes a level whose cells are {@code factor} level-0 cells wide. */
  public Level(Raster fine, int factor) {
    this.fine = fine;
    this.factor = factor;
    Extent base = fine.extent();
    int columns = (base.columns() - 1) / factor + 1;
    int rows = (base.rows() - 1) / factor + 1;
    double south = base.south() - ((double) rows * factor - base.rows()) * base.cellSize();
    boolean[] active = new boolean[columns * rows];
    for (int cell = 0; cell < fine.size(); cell++) {
      active[fine.row(cell) / factor * columns + fine.column(cell) / factor] = true;
    }
    this.raster =
        new Raster(
            new Extent(
                columns,
                rows,
                base.west(),
                south,
                factor * base.cellSize(),
                base.geographic(),
                base.distortion()),
            active);
    this.cellOf = new int[fine.size()];
    this.counts = new int[raster.size()];
    this.areas = new double[raster.size()];
    double[] rowAreas = base.rowAreas();
    for (int cell = 0; cell < cellOf.length; cell++) {
      int row = fine.row(cell);
      cellOf[cell] = raster.cellAt(row / factor, fine.column(cell) / factor);
      counts[cellOf[cell]]++;
      areas[cellOf[cell]] += rowAreas[row] * base.areaScale(row, fine.column(cell));
    }
  }

  /** Returns how many level-0 cells make up a cell size, or nothing if that is no whole number. */
  public static OptionalInt factor(Extent fine, double cellSize) {
    double ratio = cellSize / fine.cellSize();
    boolean whole =
        ratio > 0.5 && ratio < Integer.MAX_VALUE && Math.abs(ratio - Math.rint(ratio)) <= 1e-7;
    return whole ? OptionalInt.of((int) Math.rint(ratio)) : OptionalInt.empty();
  }

  /** Returns level 0. */
  public Raster fine() {
    return fine;
  }

  public int factor() {
    return factor;
  }

  public Raster raster() {
    return raster;
  }

  public int size() {
    return raster.size();
  }

  /** Returns the cell that holds a level-0 cell. */
  public int cellOf(int fineCell) {
    return cellOf[fineCell];
  }

  /** Returns the number of active level-0 cells in a cell. */
  public int count(int cell) {
    return counts[cell];
  }

  /** Returns the area of a cell's active level-0 cells [m2]. */
  public double area(int cell) {
    return areas[cell];
  }

  /** Returns the area of the basin [m2]. */
  public double totalArea() {
    double total = 0;
    for (double area : areas) {
      total += area;
    }
    return total;
  }

  /** Tells whether the cells of one of two levels are whole blocks of the other's. */
  public boolean nestsWith(Level other) {
    return factor % other.factor == 0 || other.factor % factor == 0;
  }

  /** Returns the cell that holds a cell of a level that nests in this one. */
  public int holderOf(Level finer, int cell) {
    int ratio = factor / finer.factor;
    return raster.cellAt(finer.raster.row(cell) / ratio, finer.raster.column(cell) / ratio);
  }

  /** Returns each cell's arithmetic mean of a level-0 quantity. */
  public double[] mean(IntToDoubleFunction fineValue) {
    double[] means = new double[size()];
    for (int cell = 0; cell < cellOf.length; cell++) {
      means[cellOf[cell]] += fineValue.applyAsDouble(cell);
    }
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] /= counts[cell];
    }
    return means;
  }
}
