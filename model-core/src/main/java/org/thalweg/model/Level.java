package org.thalweg.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.thalweg.Internal;

/**
 * A coarse grid made of square blocks of level-0 cells. Blocks are anchored at the north-west
 * corner, and one is active if it holds an active level-0 cell.
 */
@Internal
public final class Level {
  private final Raster fine;
  private final int factor;
  private final Raster raster;
  private final int[] counts;
  private final double[] areas;

  /** Makes a level whose cells are {@code factor} level-0 cells wide. */
  public Level(Raster fine, int factor) {
    this.fine = fine;
    this.factor = factor;
    Extent base = fine.extent();
    int columns = (base.columns() - 1) / factor + 1;
    int rows = (base.rows() - 1) / factor + 1;
    double south = base.south() - ((double) rows * factor - base.rows()) * base.cellSize();
    BitSet active = new BitSet();
    BitSet positions = fine.positions();
    for (int at = positions.nextSetBit(0); at >= 0; ) {
      int row = at / base.columns();
      int column = at % base.columns() / factor;
      active.set(row / factor * columns + column);
      at = positions.nextSetBit(row * base.columns() + edge(column + 1, base.columns()));
    }
    this.raster =
        new Raster(
            new Extent(
                columns,
                rows,
                base.west(),
                south,
                factor * base.cellSize(),
                base.geographic(),
                base.distortion()),
            active);
    this.counts = new int[raster.size()];
    this.areas = new double[raster.size()];
    double[] rowAreas = base.rowAreas();
    boolean plain = base.distortion().isNone();
    walk(
        0,
        rows,
        (cell, row, from, to) -> {
          counts[cell] += to - from;
          for (int at = from; at < to; at++) {
            areas[cell] +=
                plain ? rowAreas[row] : rowAreas[row] * base.areaScale(row, fine.column(at));
          }
        });
  }

  /** Returns the level-0 row or column at which one of this level begins. */
  private int edge(int index, int limit) {
    return (int) Math.min((long) index * factor, limit);
  }

  /** Takes the level-0 cells that a cell holds in one row of level 0, which are consecutive. */
  private interface Strips {
    void take(int cell, int fineRow, int from, int to);
  }

  /** Visits the strips of some of this level's rows, in the order of level 0. */
  private void walk(int firstRow, int endRow, Strips strips) {
    Extent base = fine.extent();
    for (int row = firstRow; row < endRow; row++) {
      int first = firstCell(row);
      int[] eastEdges = new int[firstCell(row + 1) - first];
      for (int i = 0; i < eastEdges.length; i++) {
        eastEdges[i] = edge(raster.column(first + i) + 1, base.columns());
      }
      for (int line = edge(row, base.rows()); line < edge(row + 1, base.rows()); line++) {
        int from = fine.cellsBefore(line * base.columns());
        for (int i = 0; i < eastEdges.length; i++) {
          int to = fine.cellsBefore(line * base.columns() + eastEdges[i]);
          strips.take(first + i, line, from, to);
          from = to;
        }
      }
    }
  }

  private int firstCell(int row) {
    return raster.cellsBefore(row * raster.extent().columns());
  }

  private int firstFineCell(int row) {
    return fine.cellsBefore(edge(row, fine.extent().rows()) * fine.extent().columns());
  }

  /** Returns how many level-0 cells make up a cell size, or nothing if that is no whole number. */
  public static OptionalInt factor(Extent fine, double cellSize) {
    double ratio = cellSize / fine.cellSize();
    boolean whole =
        ratio > 0.5 && ratio < Integer.MAX_VALUE && Math.abs(ratio - Math.rint(ratio)) <= 1e-7;
    return whole ? OptionalInt.of((int) Math.rint(ratio)) : OptionalInt.empty();
  }

  /** Returns level 0. */
  public Raster fine() {
    return fine;
  }

  public int factor() {
    return factor;
  }

  public Raster raster() {
    return raster;
  }

  public int size() {
    return raster.size();
  }

  /** Returns the cell that holds a level-0 cell. */
  public int cellOf(int fineCell) {
    return raster.cellAt(fine.row(fineCell) / factor, fine.column(fineCell) / factor);
  }

  /** Returns the number of active level-0 cells in a cell. */
  public int count(int cell) {
    return counts[cell];
  }

  /** Returns the area of a cell's active level-0 cells [m2]. */
  public double area(int cell) {
    return areas[cell];
  }

  /** Returns the area of the basin [m2]. */
  public double totalArea() {
    double total = 0;
    for (double area : areas) {
      total += area;
    }
    return total;
  }

  /** Tells whether the cells of one of two levels are whole blocks of the other's. */
  public boolean nestsWith(Level other) {
    return factor % other.factor == 0 || other.factor % factor == 0;
  }

  /** Returns the cell that holds a cell of a level that nests in this one. */
  public int holderOf(Level finer, int cell) {
    int ratio = factor / finer.factor;
    return raster.cellAt(finer.raster.row(cell) / ratio, finer.raster.column(cell) / ratio);
  }

  /** Returns the part of level 0 that some cells hold. */
  public Raster under(BitSet cells) {
    Extent base = fine.extent();
    BitSet positions = new BitSet(base.positions());
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      int west = edge(raster.column(cell), base.columns());
      int east = edge(raster.column(cell) + 1, base.columns());
      int end = edge(raster.row(cell) + 1, base.rows());
      for (int row = edge(raster.row(cell), base.rows()); row < end; row++) {
        positions.set(row * base.columns() + west, row * base.columns() + east);
      }
    }
    positions.and(fine.positions());
    return new Raster(base, positions);
  }

  /** Returns each cell's arithmetic mean of a level-0 quantity. */
  public double[] mean(IntToDoubleFunction fineValue) {
    double[] means = new double[size()];
    walk(
        0,
        raster.extent().rows(),
        (cell, row, from, to) -> {
          for (int at = from; at < to; at++) {
            means[cell] += fineValue.applyAsDouble(at);
          }
        });
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] /= counts[cell];
    }
    return means;
  }

  /**
   * Whole rows of a level, with their level-0 cells. Level 0 is worked through band by band, so
   * that nothing is kept for each of its cells, and threads can share the work.
   *
   * @param first the band's first cell
   * @param start where each cell's level-0 cells begin in {@code members}, and then their number
   * @param members the level-0 cells, in ascending order within each cell
   */
  public record Band(int first, int[] start, int[] members) {
    public int size() {
      return start.length - 1;
    }

    /** Returns a map's values, in the order of the members. */
    public double[] values(CellMap map) {
      double[] values = new double[members.length];
      for (int at = 0; at < values.length; at++) {
        values[at] = map.get(members[at]);
      }
      return values;
    }

    /** Returns the values of a map of whole numbers, in the order of the members. */
    public int[] wholes(CellMap map) {
      int[] values = new int[members.length];
      for (int at = 0; at < values.length; at++) {
        values[at] = map.whole(members[at]);
      }
      return values;
    }
  }

  /** Cuts the level into bands that hold about so many level-0 cells. Each is made when asked. */
  public List<Supplier<Band>> bands(int fineCells) {
    List<Supplier<Band>> bands = new ArrayList<>();
    int rows = raster.extent().rows();
    for (int row = 1, first = 0; row <= rows; row++) {
      if (row == rows || firstFineCell(row) - firstFineCell(first) >= fineCells) {
        int firstRow = first;
        int endRow = row;
        bands.add(() -> band(firstRow, endRow));
        first = row;
      }
    }
    return bands;
  }

  private Band band(int firstRow, int endRow) {
    int first = firstCell(firstRow);
    int[] start = new int[firstCell(endRow) - first + 1];
    for (int i = 1; i < start.length; i++) {
      start[i] = start[i - 1] + counts[first + i - 1];
    }
    int[] next = start.clone();
    int[] members = new int[start[start.length - 1]];
    walk(
        firstRow,
        endRow,
        (cell, row, from, to) -> {
          for (int at = from; at < to; at++) {
            members[next[cell - first]++] = at;
          }
        });
    return new Band(first, start, members);
  }
}
