package org.thalweg.model;

import java.util.Arrays;
import java.util.BitSet;
import org.thalweg.Internal;

/**
 * The active cells of an {@link Extent}, numbered row by row from the north-west. It takes about
 * two bits for each position, so that a continent's fits in memory.
 */
public final class Raster implements Grid {
  private final Extent extent;

  /** A bit for each position, and the number of active cells before each word of them. */
  private final long[] active;

  private final int[] before;

  // A run is a stretch of active cells within a row. The first cells end with the number of all.
  private final int[] runCell;
  private final int[] runRow;
  private final int[] runColumn;

  /** The run of every 64th cell. */
  private final int[] runNear;

  /** Makes a raster from a flag for each position of the extent. */
  public Raster(Extent extent, boolean[] active) {
    this(extent, bits(active, extent.positions()));
  }

  /** Makes a raster from the set of its active positions. */
  @Internal
  public Raster(Extent extent, BitSet positions) {
    this.extent = extent;
    active = Arrays.copyOf(positions.toLongArray(), extent.positions() / Long.SIZE + 1);
    before = new int[active.length];
    int size = 0;
    int mostRuns = extent.rows();
    for (int word = 0; word < active.length; word++) {
      before[word] = size;
      size += Long.bitCount(active[word]);
      long previous = active[word] << 1 | (word == 0 ? 0 : active[word - 1] >>> 63);
      mostRuns += Long.bitCount(active[word] & ~previous);
    }
    runRow = new int[mostRuns];
    runColumn = new int[mostRuns];
    runNear = new int[size / Long.SIZE + 1];
    runCell = findRuns(positions);
  }

  private static BitSet bits(boolean[] flags, int count) {
    long[] words = new long[count / Long.SIZE + 1];
    for (int i = 0; i < count; i++) {
      words[i >>> 6] |= flags[i] ? 1L << i : 0;
    }
    return BitSet.valueOf(words);
  }

  private int[] findRuns(BitSet positions) {
    int[] first = new int[runRow.length + 1];
    int run = 0;
    int near = 0;
    int gap = 0;
    for (int at = positions.nextSetBit(0); at >= 0; run++) {
      runRow[run] = at / extent.columns();
      runColumn[run] = at % extent.columns();
      gap = gap > at ? gap : positions.nextClearBit(at);
      int end = Math.min(gap, (runRow[run] + 1) * extent.columns());
      first[run + 1] = first[run] + end - at;
      while ((long) near * Long.SIZE < first[run + 1]) {
        runNear[near++] = run;
      }
      at = positions.nextSetBit(end);
    }
    return Arrays.copyOf(first, run + 1);
  }

  public Extent extent() {
    return extent;
  }

  @Override
  public int size() {
    return runCell[runCell.length - 1];
  }

  private int runOf(int cell) {
    int run = runNear[cell >>> 6];
    while (runCell[run + 1] <= cell) {
      run++;
    }
    return run;
  }

  /** Returns an active cell's position in the extent. */
  public int position(int cell) {
    int run = runOf(cell);
    return start(run) + cell - runCell[run];
  }

  private int start(int run) {
    return runRow[run] * extent.columns() + runColumn[run];
  }

  public int row(int cell) {
    return runRow[runOf(cell)];
  }

  public int column(int cell) {
    int run = runOf(cell);
    return runColumn[run] + cell - runCell[run];
  }

  /** Returns the active cell at a row and column, or -1 if it is inactive or off the grid. */
  public int cellAt(int row, int column) {
    if (row < 0 || row >= extent.rows() || column < 0 || column >= extent.columns()) {
      return -1;
    }
    int position = row * extent.columns() + column;
    return (active[position >>> 6] & 1L << position) == 0 ? -1 : cellsBefore(position);
  }

  /** Returns the active cell that lies so many rows south and columns east of another, or -1. */
  @Internal
  public int beside(int cell, int down, int right) {
    int run = runOf(cell);
    return cellAt(runRow[run] + down, runColumn[run] + cell - runCell[run] + right);
  }

  /** Returns the number of active cells before a position, which may be the end of the extent. */
  @Internal
  public int cellsBefore(int position) {
    return before[position >>> 6] + Long.bitCount(active[position >>> 6] & ((1L << position) - 1));
  }

  /** Returns the set of the active positions. */
  @Internal
  public BitSet positions() {
    return BitSet.valueOf(active);
  }

  /** Spreads packed values over the whole extent, north first, with a fill in inactive cells. */
  public double[] unpack(double[] packed, double fill) {
    double[] full = new double[extent.positions()];
    Arrays.fill(full, fill);
    for (int run = 0; run < runCell.length - 1; run++) {
      System.arraycopy(packed, runCell[run], full, start(run), runCell[run + 1] - runCell[run]);
    }
    return full;
  }

  /** Picks the active cells' values from a field of the whole extent, north first. */
  public double[] pack(double[] full) {
    double[] packed = new double[size()];
    for (int run = 0; run < runCell.length - 1; run++) {
      System.arraycopy(full, start(run), packed, runCell[run], runCell[run + 1] - runCell[run]);
    }
    return packed;
  }

  /**
   * Moves the values of a row's active cells to the start of the array that holds the row, and
   * returns their number.
   */
  @Internal
  public int packRow(int row, double[] values) {
    int first = cellsBefore(row * extent.columns());
    int end = cellsBefore((row + 1) * extent.columns());
    for (int cell = first; cell < end; ) {
      int run = runOf(cell);
      System.arraycopy(values, runColumn[run], values, cell - first, runCell[run + 1] - cell);
      cell = runCell[run + 1];
    }
    return end - first;
  }

  @Override
  public String describe(int cell) {
    return " in row " + (row(cell) + 1) + " from the north, column " + (column(cell) + 1);
  }
}
