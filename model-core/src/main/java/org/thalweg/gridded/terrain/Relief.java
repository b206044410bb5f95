package org.thalweg.gridded.terrain;

import org.thalweg.model.Raster;

/**
 * The steepness and orientation of each cell, from the weighted differences of Horn (1981), Proc.
 * IEEE 69, 14-47. Differences are one-sided at the edge of the data, so a plane is exact there too.
 *
 * @param slope rise over run [%]
 * @param aspect the direction that the slope faces, clockwise from north [degrees]; 0 if flat
 */
public record Relief(double[] slope, double[] aspect) {

  /** Derives the relief from elevations [m]. */
  public static Relief of(Raster cells, double[] elevation) {
    Neighbourhood around = new Neighbourhood(cells);
    double[] slope = new double[cells.size()];
    double[] aspect = new double[cells.size()];
    double[] gradient = new double[2];
    for (int cell = 0; cell < slope.length; cell++) {
      gradient[0] = rise(cells, elevation, cell, 0, 1) / around.width(cell);
      gradient[1] = -rise(cells, elevation, cell, 1, 0) / around.height();
      cells.extent().toGround(cells.row(cell), cells.column(cell), gradient);
      slope[cell] = 100 * StrictMath.hypot(gradient[0], gradient[1]);
      aspect[cell] = (Math.toDegrees(StrictMath.atan2(-gradient[0], -gradient[1])) + 360) % 360;
    }
    return new Relief(slope, aspect);
  }

  /** Returns the rise over one step of rows and columns, from three parallel lines of cells. */
  private static double rise(Raster cells, double[] elevation, int cell, int down, int across) {
    double sum = 0;
    double weights = 0;
    for (int line = -1; line <= 1; line++) {
      int row = cells.row(cell) + line * across;
      int column = cells.column(cell) + line * down;
      int middle = cells.cellAt(row, column);
      int behind = cells.cellAt(row - down, column - across);
      int ahead = cells.cellAt(row + down, column + across);
      int from = behind < 0 ? middle : behind;
      int to = ahead < 0 ? middle : ahead;
      if (from >= 0 && to >= 0 && from != to) {
        int weight = line == 0 ? 2 : 1;
        sum += weight * (elevation[to] - elevation[from]) / (behind < 0 || ahead < 0 ? 1 : 2);
        weights += weight;
      }
    }
    return weights == 0 ? 0 : sum / weights;
  }
}
