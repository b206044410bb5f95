package org.thalweg.model;

import java.util.Arrays;

/** The active cells of an {@link Extent}, numbered row by row from the north-west. */
public final class Raster implements Grid {
  private final Extent extent;
  private final int[] positions;
  private final int[] cells;

  /** Makes a raster from a flag for each position of the extent. */
  public Raster(Extent extent, boolean[] active) {
    this.extent = extent;
    this.cells = new int[extent.positions()];
    int count = 0;
    for (int position = 0; position < cells.length; position++) {
      cells[position] = active[position] ? count++ : -1;
    }
    this.positions = new int[count];
    for (int position = 0; position < cells.length; position++) {
      if (active[position]) {
        positions[cells[position]] = position;
      }
    }
  }

  public Extent extent() {
    return extent;
  }

  @Override
  public int size() {
    return positions.length;
  }

  /** Returns an active cell's position in the extent. */
  public int position(int cell) {
    return positions[cell];
  }

  public int row(int cell) {
    return positions[cell] / extent.columns();
  }

  public int column(int cell) {
    return positions[cell] % extent.columns();
  }

  /** Returns the active cell at a row and column, or -1 if it is inactive or off the grid. */
  public int cellAt(int row, int column) {
    boolean inside = row >= 0 && row < extent.rows() && column >= 0 && column < extent.columns();
    return inside ? cells[row * extent.columns() + column] : -1;
  }

  /** Spreads packed values over the whole extent, north first, with a fill in inactive cells. */
  public double[] unpack(double[] packed, double fill) {
    double[] full = new double[cells.length];
    Arrays.fill(full, fill);
    for (int cell = 0; cell < positions.length; cell++) {
      full[positions[cell]] = packed[cell];
    }
    return full;
  }

  /** Picks the active cells' values from a field of the whole extent, north first. */
  public double[] pack(double[] full) {
    double[] packed = new double[positions.length];
    for (int cell = 0; cell < packed.length; cell++) {
      packed[cell] = full[positions[cell]];
    }
    return packed;
  }

  @Override
  public String describe(int cell) {
    return " in row " + (row(cell) + 1) + " from the north, column " + (column(cell) + 1);
  }
}
