package org.thalweg.calibration.criteria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.thalweg.analysis.Sample;

/** The rows of a series that were observed, grouped by some key such as their month. */
final class RowGroups {
  private final List<Object> keys;
  private final int[][] rows;

  RowGroups(double[] observed, IntFunction<Object> key) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < observed.length; row++) {
      if (!Double.isNaN(observed[row])) {
        groups.computeIfAbsent(key.apply(row), unused -> new ArrayList<>()).add(row);
      }
    }
    this.keys = List.copyOf(groups.keySet());
    this.rows =
        groups.values().stream()
            .map(group -> group.stream().mapToInt(row -> row).toArray())
            .toArray(int[][]::new);
  }

  /** Returns the groups' keys, in the order of their first rows. */
  List<Object> keys() {
    return keys;
  }

  /** Returns a series' values in one group. */
  double[] pick(int group, double[] series) {
    double[] values = new double[rows[group].length];
    Arrays.setAll(values, i -> series[rows[group][i]]);
    return values;
  }

  /** Returns a series' mean in each group. */
  double[] means(double[] series) {
    double[] means = new double[rows.length];
    Arrays.setAll(means, group -> Sample.mean(pick(group, series)));
    return means;
  }

  /** Turns derivatives by the {@link #means} into those by the rows. */
  double[] spread(double[] byMeans, int length) {
    double[] slopes = new double[length];
    for (int group = 0; group < rows.length; group++) {
      for (int row : rows[group]) {
        slopes[row] = byMeans[group] / rows[group].length;
      }
    }
    return slopes;
  }
}
