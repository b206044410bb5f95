package org.thalweg.model;

import java.util.Arrays;
import java.util.List;

/** The series of one run. A row is NaN until the model has filled it. */
public final class Results {
  private static final Results DISCARDED =
      new Results(new ResultLayout(Timeline.of(List.of()), 1, List.of()));

  private final ResultLayout layout;
  private final double[][] series;

  public Results(ResultLayout layout) {
    this.layout = layout;
    this.series = new double[layout.columns().size()][layout.rows().size()];
    for (double[] column : series) {
      Arrays.fill(column, Double.NaN);
    }
  }

  /** Returns results that keep nothing, for a caller who reads variables instead. */
  public static Results discarded() {
    return DISCARDED;
  }

  /** Tells whether there are rows to fill. */
  public boolean kept() {
    return layout.rows().size() > 0;
  }

  public ResultLayout layout() {
    return layout;
  }

  /** Returns a column's own array, not a copy. */
  public double[] series(int column) {
    return series[column];
  }

  /** Returns the own array of the column of that name. */
  public double[] series(String name) {
    return series[layout.indexOf(name)];
  }
}
