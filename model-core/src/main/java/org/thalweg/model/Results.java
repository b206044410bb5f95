package org.thalweg.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.thalweg.Internal;

/** The series of one run. A row is NaN until the model has filled it. */
public final class Results {
  private static final Results DISCARDED =
      new Results(new ResultLayout(Timeline.of(List.of()), 1, List.of()));

  private final ResultLayout layout;
  private final double[][] series;
  private int firstRow;

  public Results(ResultLayout layout) {
    this(layout, column -> layout.rows().size());
  }

  private Results(ResultLayout layout, IntUnaryOperator lengths) {
    this.layout = layout;
    this.series = new double[layout.columns().size()][];
    Arrays.setAll(series, column -> new double[lengths.applyAsInt(column)]);
    slideTo(0);
  }

  /** Returns results that hold only so many rows at a time, from their {@link #firstRow}. */
  @Internal
  public static Results window(ResultLayout layout, int rows) {
    return new Results(layout, column -> rows);
  }

  /** Returns results in which all but some columns are arrays without rows. */
  @Internal
  public static Results ofColumns(ResultLayout layout, IntPredicate held) {
    return new Results(layout, column -> held.test(column) ? layout.rows().size() : 0);
  }

  /** Returns the row at the start of each array, which is 0 except in a {@link #window}. */
  @Internal
  public int firstRow() {
    return firstRow;
  }

  /** Empties a {@link #window}, and makes it start at another row. */
  @Internal
  public void slideTo(int row) {
    firstRow = row;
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
