package org.thalweg.gridded.mpr;

import java.util.List;
import java.util.function.IntFunction;
import org.thalweg.model.CellMap;

/**
 * The leaf area index at level 0.
 *
 * @param classOf each cell's class; with gridded leaf area, every cell is a class of its own
 * @param slice gives the leaf area of every class in a month, or another slice of time. It may read
 *     a file, and is called from several threads
 */
public record Leaves(CellMap classOf, int classes, boolean isGridded, IntFunction<double[]> slice) {

  /** Returns the leaves of a table that has twelve months for each class. */
  public static Leaves ofTable(CellMap classOf, List<double[]> table) {
    return new Leaves(
        classOf,
        table.size(),
        false,
        month -> table.stream().mapToDouble(row -> row[month]).toArray());
  }

  /** Returns leaves that each of so many cells has of its own. */
  public static Leaves ofCells(int cells, IntFunction<double[]> slice) {
    return new Leaves(CellMap.computed(cells, cell -> cell), cells, true, slice);
  }
}
