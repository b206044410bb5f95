package org.thalweg.model;

import java.util.function.IntToDoubleFunction;
import org.thalweg.Internal;

/**
 * A basin's elevations, thinned for drawing.
 *
 * @param extent around the basin, in the coordinates of its maps
 * @param heights at each position [m]; NaN outside the basin
 */
@Internal
public record Terrain(Extent extent, float[] heights) {
  private static final int LONGEST_SIDE = 400;

  /** Takes the middle cell of each square block of a basin's cells. */
  public static Terrain of(Raster basin, IntToDoubleFunction elevations) {
    Extent fine = basin.extent();
    int top = basin.row(0);
    int bottom = basin.row(basin.size() - 1);
    int left = fine.columns();
    int right = 0;
    for (int row = top; row <= bottom; row++) {
      int first = basin.cellsBefore(row * fine.columns());
      int end = row == bottom ? basin.size() : basin.cellsBefore((row + 1) * fine.columns());
      if (first < end) {
        left = Math.min(left, basin.column(first));
        right = Math.max(right, basin.column(end - 1));
      }
    }
    int block = Math.max(right - left, bottom - top) / LONGEST_SIDE + 1;
    int columns = (right - left) / block + 1;
    int rows = (bottom - top) / block + 1;
    float[] heights = new float[columns * rows];
    for (int at = 0; at < heights.length; at++) {
      int cell =
          basin.cellAt(
              top + at / columns * block + block / 2, left + at % columns * block + block / 2);
      heights[at] = cell < 0 ? Float.NaN : (float) elevations.applyAsDouble(cell);
    }
    double size = fine.cellSize();
    return new Terrain(
        new Extent(
            columns,
            rows,
            fine.west() + left * size,
            fine.south() + (fine.rows() - top - rows * block) * size,
            block * size,
            fine.geographic()),
        heights);
  }
}
