package org.thalweg.forcing.field.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.model.Raster;

/**
 * One way in which a file's axis may line up with the rows or the columns of a grid.
 *
 * @param indices the file's index for each row or column; negative where none is needed
 * @param exact whether the file's coordinates are the centres of the grid's cells
 */
public record AxisMatch(int[] indices, boolean exact) {
  /** How far from a centre a coordinate may lie and still be that centre, in cells. */
  private static final double TOLERANCE = 0.02;

  /** Returns the match that mHM assumes: north first, west first. */
  public static AxisMatch byPosition(int length) {
    int[] indices = new int[length];
    for (int i = 0; i < length; i++) {
      indices[i] = i;
    }
    return new AxisMatch(indices, false);
  }

  boolean isByPosition() {
    return Arrays.equals(indices, byPosition(indices.length).indices);
  }

  /**
   * Returns the matches that the coordinates allow. Their spacing must be the cell size. If they
   * are not the centres, an axis as long as the grid's still tells its direction, and a longer one
   * leaves the choice between two neighbours.
   */
  static List<AxisMatch> find(Axis axis, Raster grid, Axis.Direction direction) {
    Lines lines = new Lines(grid, direction == Axis.Direction.X);
    List<AxisMatch> matches = new ArrayList<>();
    if (!axis.hasCoordinates()) {
      return matches;
    }
    double tolerance = Math.min(0.25, TOLERANCE + axis.noise() / grid.extent().cellSize());
    double[] places = new double[axis.length()];
    for (int i = 0; i < places.length; i++) {
      places[i] = lines.place(axis.centres()[i]);
    }
    boolean sameLength = axis.length() == lines.needed.length;
    double[] sorted = places.clone();
    Arrays.sort(sorted);
    double nearest = sameLength ? sorted[0] : nearestToZero(places);
    double shift = sameLength ? nearest : nearest - Math.rint(nearest);
    boolean exact = Math.abs(shift) <= tolerance;
    double[] shifts =
        exact
            ? new double[] {0}
            : sameLength ? new double[] {shift} : new double[] {shift, shift - Math.signum(shift)};
    for (double candidate : shifts) {
      int[] indices = assign(places, candidate, tolerance, lines.needed.length);
      if (Math.abs(candidate) < 1 && indices.length > 0 && lines.areCovered(indices, sameLength)) {
        matches.add(new AxisMatch(indices, exact));
      }
    }
    return matches;
  }

  private static double nearestToZero(double[] places) {
    double nearest = places[0];
    for (double place : places) {
      nearest = Math.abs(place) < Math.abs(nearest) ? place : nearest;
    }
    return nearest;
  }

  /** Gives each line the coordinate that lies on it; empty if any lies between two lines. */
  private static int[] assign(double[] places, double shift, double tolerance, int lines) {
    int[] indices = new int[lines];
    Arrays.fill(indices, -1);
    for (int i = 0; i < places.length; i++) {
      double line = Math.rint(places[i] - shift);
      if (line >= 0 && line < lines) {
        if (Math.abs(places[i] - shift - line) > tolerance) {
          return new int[0];
        }
        indices[(int) line] = i;
      }
    }
    return indices;
  }

  /** The rows or the columns of a grid. */
  private static final class Lines {
    private final Raster grid;
    private final boolean columns;
    private final boolean[] needed;

    Lines(Raster grid, boolean columns) {
      this.grid = grid;
      this.columns = columns;
      this.needed = new boolean[columns ? grid.extent().columns() : grid.extent().rows()];
      for (int cell = 0; cell < grid.size(); cell++) {
        needed[columns ? grid.column(cell) : grid.row(cell)] = true;
      }
    }

    /** Returns where a coordinate lies, in cells from the first centre. */
    double place(double coordinate) {
      double size = grid.extent().cellSize();
      double distance = columns ? coordinate - grid.extent().x(0) : grid.extent().y(0) - coordinate;
      if (columns && grid.extent().geographic() && Math.abs(coordinate) <= 720) {
        distance -= 360 * Math.rint((distance - (needed.length - 1) * size / 2) / 360);
      }
      return distance / size;
    }

    boolean areCovered(int[] indices, boolean all) {
      for (int line = 0; line < needed.length; line++) {
        if (indices[line] < 0 && (all || needed[line])) {
          return false;
        }
      }
      return true;
    }
  }
}
