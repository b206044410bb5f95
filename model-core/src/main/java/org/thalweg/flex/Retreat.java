package org.thalweg.flex;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.thalweg.flex.Glaciers.Strip;

/**
 * The shapes that a glacier takes as it loses its ice in equal parts: it thins most at its tongue,
 * and narrows as it thins. Huss et al. (2010), HESS 14, 815-829; Seibert et al. (2018), HESS 22,
 * 2211-2224.
 */
final class Retreat {
  /** {@code [row][band]}, in km2 and in km2 m of ice. The last row is empty. */
  private final double[][] areas;

  private final double[][] volumes;

  Retreat(List<Strip> profile, int bands, int parts) {
    areas = new double[parts + 1][bands];
    volumes = new double[parts + 1][bands];
    double[] thinning = thinning(profile);
    double[] depths = profile.stream().mapToDouble(Strip::thickness).toArray();
    double part = profile.stream().mapToDouble(own -> own.area() * own.thickness()).sum() / parts;
    double owed = 0;
    for (int row = 0; row < parts; row++) {
      for (int i = 0; i < depths.length; i++) {
        Strip strip = profile.get(i);
        volumes[row][strip.band()] += strip.area() * depths[i];
        areas[row][strip.band()] += strip.area() * Math.sqrt(depths[i] / strip.thickness());
      }
      owed = thin(profile, thinning, depths, part + owed);
    }
  }

  /** Takes a volume from the strips that have ice, and returns what they could not give. */
  private static double thin(List<Strip> profile, double[] thinning, double[] depths, double loss) {
    double exposed = 0;
    for (int i = 0; i < depths.length; i++) {
      exposed += depths[i] > 0 ? profile.get(i).area() * thinning[i] : 0;
    }
    if (exposed == 0 && Arrays.stream(depths).anyMatch(depth -> depth > 0)) {
      // Only the top is left, which the curve would spare for ever.
      Arrays.fill(thinning, 1);
      return thin(profile, thinning, depths, loss);
    }
    double owed = 0;
    for (int i = 0; i < depths.length; i++) {
      double left = depths[i] > 0 ? depths[i] - loss / exposed * thinning[i] : 0;
      owed += profile.get(i).area() * Math.max(-left, 0);
      depths[i] = Math.max(left, 0);
    }
    return owed;
  }

  /** Returns each strip's share in the thinning, by the curve for a glacier of that size. */
  private static double[] thinning(List<Strip> profile) {
    DoubleSummaryStatistics heights =
        profile.stream().mapToDouble(Strip::elevation).summaryStatistics();
    double span = heights.getMax() - heights.getMin();
    double area = profile.stream().mapToDouble(Strip::area).sum();
    Curve curve =
        area > 20
            ? new Curve(-0.02, 0.12, 0, 6)
            : area >= 5 ? new Curve(-0.05, 0.19, 0.01, 4) : new Curve(-0.3, 0.6, 0.09, 2);
    return profile.stream()
        .mapToDouble(own -> span == 0 ? 1 : curve.at((heights.getMax() - own.elevation()) / span))
        .toArray();
  }

  private record Curve(double shift, double slope, double offset, double power) {
    double at(double descent) {
      return StrictMath.pow(descent + shift, power) + slope * (descent + shift) + offset;
    }
  }

  /** Returns the row of a glacier that has so much of its first volume. */
  int row(double remaining) {
    int parts = areas.length - 1;
    return (int) Math.min(parts, parts * Math.max(1 - remaining, 0));
  }

  double area(int row, int band) {
    return areas[row][band];
  }

  double volume(int row, int band) {
    return volumes[row][band];
  }

  /** Returns a band's share of all the ice in a row. */
  double share(int row, int band) {
    return volumes[row][band] == 0 ? 0 : volumes[row][band] / Arrays.stream(volumes[row]).sum();
  }
}
