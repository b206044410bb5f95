package org.thalweg.gridded;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.model.Level;

/**
 * From the forcing's cells to level 1: a cell takes the one that holds it, or the plain mean of
 * those it holds.
 */
public final class Remap {
  private final int sources;

  /**
   * Cell c takes {@code members[start[c]]} up to, but not including, {@code members[start[c + 1]]}.
   */
  private final int[] start;

  private final int[] members;

  private Remap(int sources, int[] start, int[] members) {
    this.sources = sources;
    this.start = start;
    this.members = members;
  }

  /** Returns the map for forcing that is already on the cells. */
  public static Remap identity(int cells) {
    return new Remap(
        cells, IntStream.rangeClosed(0, cells).toArray(), IntStream.range(0, cells).toArray());
  }

  /**
   * Returns the map between two levels of one basin, or nothing if their sizes do not nest and that
   * leaves a cell without forcing.
   */
  public static Optional<Remap> between(Level forcing, Level cells) {
    int size = cells.size();
    if (forcing.factor() >= cells.factor()) {
      int[] holders = IntStream.range(0, size).map(cell -> holder(forcing, cells, cell)).toArray();
      return Arrays.stream(holders).anyMatch(holder -> holder < 0)
          ? Optional.empty()
          : Optional.of(
              new Remap(forcing.size(), IntStream.rangeClosed(0, size).toArray(), holders));
    }
    Groups groups = Groups.of(forcing.size(), size, source -> holder(cells, forcing, source));
    return IntStream.range(0, size).anyMatch(cell -> groups.size(cell) == 0)
        ? Optional.empty()
        : Optional.of(new Remap(forcing.size(), groups.start(), groups.members()));
  }

  /** As in mHM, a cell that straddles coarser ones belongs to that of its south-eastern corner. */
  private static int holder(Level coarse, Level fine, int cell) {
    int row = ((fine.raster().row(cell) + 1) * fine.factor() - 1) / coarse.factor();
    int column = ((fine.raster().column(cell) + 1) * fine.factor() - 1) / coarse.factor();
    return coarse.raster().cellAt(row, column);
  }

  int sources() {
    return sources;
  }

  /** Returns the value of one cell. */
  public double valueAt(double[] source, int cell) {
    int first = start[cell];
    int end = start[cell + 1];
    double sum = source[members[first]];
    for (int i = first + 1; i < end; i++) {
      sum += source[members[i]];
    }
    return end - first == 1 ? sum : sum / (end - first);
  }

  /** Returns the weights of the forcing's cells in the mean over the basin. */
  double[] basinWeights(Level cells) {
    double[] weights = new double[sources];
    double total = cells.totalArea();
    for (int cell = 0; cell < cells.size(); cell++) {
      for (int i = start[cell]; i < start[cell + 1]; i++) {
        weights[members[i]] += cells.area(cell) / total / (start[cell + 1] - start[cell]);
      }
    }
    return weights;
  }
}
