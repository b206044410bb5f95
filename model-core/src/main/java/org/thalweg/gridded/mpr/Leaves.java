package org.thalweg.gridded.mpr;

import java.util.List;
import java.util.function.IntFunction;

/**
 * The leaf area index at level 0.
 *
 * @param classOf each cell's class; with gridded leaf area, every cell is a class of its own
 * @param slice gives the leaf area of every class in a month, or another slice of time. It may read
 *     a file, and is called from several threads
 */
public record Leaves(int[] classOf, int classes, IntFunction<double[]> slice) {

  /** Returns the leaves of a table that has twelve months for each class. */
  public static Leaves ofTable(int[] classOf, List<double[]> table) {
    return new Leaves(
        classOf, table.size(), month -> table.stream().mapToDouble(row -> row[month]).toArray());
  }
}
