package org.thalweg.forcing.field.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.thalweg.forcing.place.Polygon;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.InputException;

/**
 * The cells along one axis of a file, in rising order. They meet halfway between their centres.
 *
 * @param edges one more than there are cells
 * @param indices each cell's index in the file
 */
record Edges(double[] edges, int[] indices) {
  /**
   * How much wider or narrower than its neighbour a cell may be; Gaussian latitudes vary by 1 %.
   */
  private static final double UNEVENNESS = 0.1;

  /** Makes the exception for a fault of a variable or a map. */
  interface Faults {
    InputException fault(String cause, String remedy);
  }

  /**
   * Finds the cells of an axis.
   *
   * @param meridian for longitudes, the one around which they are to lie; else NaN
   * @param singleWidth the width of the cell if there is only one
   */
  static Edges of(NetcdfVariable data, Axis axis, double meridian, double singleWidth) {
    return of(data::fault, axis, meridian, singleWidth);
  }

  static Edges of(Faults data, Axis axis, double meridian, double singleWidth) {
    if (!axis.hasCoordinates()) {
      throw data.fault(
          "its dimension '" + axis.name() + "' has no one-dimensional coordinates",
          "add them, or regrid the file to a regular grid");
    }
    double[] places = Double.isNaN(meridian) ? axis.centres() : unwrapped(axis.centres(), meridian);
    int[] order =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> places[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] centres = Arrays.stream(order).mapToDouble(i -> places[i]).toArray();
    int last = centres.length - 1;
    double step = last == 0 ? singleWidth : (centres[last] - centres[0]) / last;
    boolean even = true;
    for (int i = 1; i <= last; i++) {
      if (!(Math.abs(centres[i] - centres[i - 1] - step) < UNEVENNESS * step + 2 * axis.noise())) {
        throw data.fault(
            "its axis " + axis.describe() + " is not evenly spaced",
            "regrid the file to a regular grid");
      }
      even &= Math.abs(centres[i] - centres[0] - i * step) <= 2 * axis.noise();
    }
    double[] edges = new double[centres.length + 1];
    for (int i = 0; i < edges.length; i++) {
      boolean inner = !even && i > 0 && i <= last;
      edges[i] = inner ? (centres[i - 1] + centres[i]) / 2 : centres[0] + (i - 0.5) * step;
    }
    return new Edges(edges, order);
  }

  /** Moves longitudes by whole turns so that they lie together, as near the meridian as can be. */
  private static double[] unwrapped(double[] longitudes, double meridian) {
    double[] around = Arrays.stream(longitudes).map(x -> near(x, meridian)).toArray();
    double[] sorted = around.clone();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    // A region that reaches the far side of the Earth is now in two pieces; rejoin them.
    for (int i = 1; i <= last; i++) {
      double cut = (sorted[i - 1] + sorted[i]) / 2;
      if (sorted[i] - sorted[i - 1] > 1.5 * (360 - sorted[last] + sorted[0])) {
        return Arrays.stream(around)
            .map(x -> near(x, cut < meridian ? cut + 180 : cut - 180))
            .toArray();
      }
    }
    // A global file may repeat its first column at the end; move the copy to the far side.
    if (last > 1 && Math.abs(longitudes[last] - longitudes[0]) == 360) {
      around[last] = sorted[last] + Math.abs(longitudes[1] - longitudes[0]);
    }
    return around;
  }

  /** Returns the longitude that means the same and is at most half a turn from a meridian. */
  static double near(double longitude, double meridian) {
    return longitude - 360 * Math.floor((longitude - meridian + 180) / 360);
  }

  int size() {
    return indices.length;
  }

  /** Returns the mean width of a cell. */
  double step() {
    return (edges[size()] - edges[0]) / size();
  }

  /** Returns how many cells an outline reaches across, if this is its x or y axis. */
  int span(Polygon outline, int axis) {
    return cellAt(outline.most(axis)) - cellAt(outline.least(axis)) + 1;
  }

  /** Returns the cell that holds a coordinate, or the nearest one. */
  int cellAt(double coordinate) {
    int found = Arrays.binarySearch(edges, coordinate);
    return Math.max(0, Math.min(size() - 1, found >= 0 ? found : -found - 2));
  }
}
