package org.thalweg.io;

import org.thalweg.model.Extent;

/** Where the cells of a map file lie. Unlike those of an {@link Extent}, they may be oblong. */
public record Frame(int columns, int rows, double west, double south, double width, double height) {

  /** The most cells in a map. */
  public static final int MOST_CELLS = 500_000_000;

  /** Returns the frame of square cells. */
  public static Frame of(Extent extent) {
    double size = extent.cellSize();
    return new Frame(extent.columns(), extent.rows(), extent.west(), extent.south(), size, size);
  }

  /** Tells whether the sides differ by no more than rounding: a hundredth of a cell in all. */
  public boolean isSquare() {
    return Math.abs(width - height) * rows <= 0.01 * width;
  }

  /** Returns the cells if they are square, and else squares of their shorter side. */
  public Extent extent(boolean geographic) {
    if (isSquare()) {
      return new Extent(columns, rows, west, south, width, geographic);
    }
    double size = Math.min(width, height);
    return new Extent(
        (int) Math.rint(columns * width / size),
        (int) Math.rint(rows * height / size),
        west,
        south,
        size,
        geographic);
  }

  /** Returns the position, row by row from the north-west, of the cell at a point; else -1. */
  public int positionAt(double x, double y) {
    double column = Math.floor((x - west) / width);
    double row = rows - 1 - Math.floor((y - south) / height);
    boolean inside = column >= 0 && column < columns && row >= 0 && row < rows;
    return inside ? (int) (row * columns + column) : -1;
  }
}
