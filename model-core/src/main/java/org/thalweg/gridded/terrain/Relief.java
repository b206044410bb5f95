package org.thalweg.gridded.terrain;

import org.thalweg.model.CellMap;
import org.thalweg.model.Raster;

/**
 * The steepness and orientation of each cell, from the weighted differences of Horn (1981), Proc.
 * IEEE 69, 14-47. Differences are one-sided at the edge of the data, so a plane is exact there too.
 */
public final class Relief {
  private final Raster cells;
  private final CellMap elevation;
  private final Neighbourhood around;

  /** Takes elevations [m]. Several threads may then ask. */
  public Relief(Raster cells, CellMap elevation) {
    this.cells = cells;
    this.elevation = elevation;
    this.around = new Neighbourhood(cells);
  }

  /** Returns rise over run [%]. */
  public double slope(int cell) {
    double[] gradient = gradient(cell);
    return 100 * StrictMath.hypot(gradient[0], gradient[1]);
  }

  /** Returns the direction that the slope faces, clockwise from north [degrees]; 0 if flat. */
  public double aspect(int cell) {
    double[] gradient = gradient(cell);
    double degrees = Math.toDegrees(StrictMath.atan2(-gradient[0], -gradient[1])) + 360;
    return degrees < 360 ? degrees : degrees - 360;
  }

  /** Returns the rise per metre towards the east and the north. */
  private double[] gradient(int cell) {
    int row = cells.row(cell);
    int column = cells.column(cell);
    double[] window = new double[9];
    for (int i = 0; i < window.length; i++) {
      int other = cells.cellAt(row + i / 3 - 1, column + i % 3 - 1);
      window[i] = other < 0 ? Double.NaN : elevation.get(other);
    }
    double[] gradient = {
      rise(window, 1, 3) / around.width(cell), -rise(window, 3, 1) / around.height()
    };
    cells.extent().toGround(row, column, gradient);
    return gradient;
  }

  /** Returns the rise over one step along a window of 3 by 3 cells, from three parallel lines. */
  private static double rise(double[] window, int along, int across) {
    double sum = 0;
    double weights = 0;
    for (int line = -1; line <= 1; line++) {
      int middle = 4 + line * across;
      int from = Double.isNaN(window[middle - along]) ? middle : middle - along;
      int to = Double.isNaN(window[middle + along]) ? middle : middle + along;
      double difference = window[to] - window[from];
      if (from != to && !Double.isNaN(difference)) {
        int weight = line == 0 ? 2 : 1;
        sum += weight * difference / (to - from == along ? 1 : 2);
        weights += weight;
      }
    }
    return weights == 0 ? 0 : sum / weights;
  }
}
