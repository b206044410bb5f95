package org.thalweg.setup.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.thalweg.flex.Bands.Band;

/** How a basin's area is spread over its heights. */
final class Hypsometry {
  private static final int PERCENT = 100;

  /** A curve is cut into this many equal areas, to be divided by height. */
  private static final int SLICES = 10_000;

  /**
   * Bands, the lowest first.
   *
   * @param floors the height at which each but the first begins [m]
   */
  record Division(List<Band> bands, List<Double> floors) {
    int bandOf(double elevation) {
      return (int) floors.stream().filter(floor -> floor <= elevation).count();
    }
  }

  private final double[] elevations;
  private final double[] areas;

  /** The lowest point, each percentile, and the highest point. */
  private final double[] percentiles;

  private Hypsometry(double[] elevations, double[] areas, double[] percentiles) {
    this.elevations = elevations;
    this.areas = areas;
    this.percentiles = percentiles;
  }

  /** Takes heights that do not fall, with equal areas between them. */
  static Hypsometry ofCurve(double[] heights) {
    double[] elevations = new double[SLICES];
    double[] areas = new double[SLICES];
    double[] percentiles = new double[PERCENT + 1];
    int spans = heights.length - 1;
    Arrays.setAll(elevations, i -> between(heights, (i + 0.5) * spans / SLICES));
    Arrays.fill(areas, 1);
    Arrays.setAll(percentiles, i -> between(heights, i * (double) spans / PERCENT));
    return new Hypsometry(elevations, areas, percentiles);
  }

  private static double between(double[] heights, double position) {
    int below = Math.min((int) position, heights.length - 2);
    return heights[below] + (position - below) * (heights[below + 1] - heights[below]);
  }

  static Hypsometry ofCells(double[] elevations, double[] areas) {
    int[] rising =
        IntStream.range(0, elevations.length)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> elevations[cell]))
            .mapToInt(Integer::intValue)
            .toArray();
    double whole = Arrays.stream(areas).sum();
    double[] percentiles = new double[PERCENT + 1];
    Arrays.fill(percentiles, elevations[rising[rising.length - 1]]);
    double below = 0;
    int next = 0;
    for (int cell : rising) {
      below += areas[cell];
      while (next < PERCENT && below > whole * next / PERCENT) {
        percentiles[next++] = elevations[cell];
      }
    }
    return new Hypsometry(elevations, areas, percentiles);
  }

  double median() {
    return percentiles[PERCENT / 2];
  }

  /** Returns bands of equal area, at the heights that airGR gives them. */
  Division byArea(int count) {
    List<Band> bands = new ArrayList<>();
    List<Double> floors = new ArrayList<>();
    int first = 0;
    for (int band = 0; band < count; band++) {
      int width = PERCENT / count + (band < PERCENT % count ? 1 : 0);
      double elevation =
          width == 2 ? between(percentiles, first + 0.5) : percentiles[first + width / 2];
      bands.add(new Band(elevation, 1.0 / count));
      if (band > 0) {
        floors.add(between(percentiles, band * (double) PERCENT / count));
      }
      first += width;
    }
    return new Division(bands, floors);
  }

  /** Returns the bands between multiples of a height [m], each at its mean elevation. */
  Division byHeight(double interval) {
    TreeMap<Double, double[]> sums = new TreeMap<>();
    for (int i = 0; i < elevations.length; i++) {
      double[] sum =
          sums.computeIfAbsent(
              Math.floor(elevations[i] / interval) * interval, key -> new double[2]);
      sum[0] += areas[i];
      sum[1] += areas[i] * elevations[i];
    }
    double whole = Arrays.stream(areas).sum();
    return new Division(
        sums.values().stream().map(sum -> new Band(sum[1] / sum[0], sum[0] / whole)).toList(),
        sums.keySet().stream().skip(1).toList());
  }
}
