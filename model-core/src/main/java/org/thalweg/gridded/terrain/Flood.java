package org.thalweg.gridded.terrain;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.thalweg.gridded.Preparation;
import org.thalweg.model.CellMap;
import org.thalweg.model.Raster;

/**
 * Derives flow directions by a search that climbs from the outlets, always from the lowest cell
 * reached: the least-cost search of Metz et al. (2011), Hydrol. Earth Syst. Sci. 15, 667-678.
 *
 * <p>A cell drains to its steepest lower neighbour among those passed before it, or else to the one
 * from which it was reached. So a depression empties over its lowest pass along its own valley
 * floor, a flat by the fewest steps, and no elevation is altered.
 */
public final class Flood {
  // A cell's state: the direction from which it was reached, how far the search has got with it,
  // and in the upper byte which of its neighbours were passed before it.
  private static final int DIRECTION = Neighbourhood.DIRECTIONS - 1;
  private static final int REACHED = 8;
  private static final int PASSED = 16;

  private static final int CELLS_PER_REPORT = 1 << 16;

  /** On the rim of a clipped map, at least this share of the cells drains to the main outlet. */
  private static final double INWARD_RIM = 1.0 / 3;

  private final Raster cells;
  private final CellMap elevation;
  private final Neighbourhood around;
  private final Preparation preparation;

  /** The positions without data that are connected to the frame. */
  private final BitSet outside;

  /** The cells that border on those, or on the frame. */
  private final int[] rim;

  /** Prepares the search. Holes that the data enclose are no outside: water flows around them. */
  public Flood(Raster cells, CellMap elevation, Preparation preparation) {
    this.cells = cells;
    this.elevation = elevation;
    this.preparation = preparation;
    this.around = new Neighbourhood(cells);
    this.outside = findOutside();
    this.rim = findRim();
  }

  /** Lets water leave the map anywhere along its rim. */
  public FlowPaths toRim() {
    return climbFrom(rim);
  }

  /**
   * Lets water leave only where most of it does when the whole rim is open. That suits a map which
   * was cut along a divide, whose low passes would otherwise draw whole valleys over the rim.
   */
  public FlowPaths toMainOutlet(FlowPaths open) {
    return climbFrom(open.mainOutlet());
  }

  /**
   * Tells whether the map seems cut along a divide: most of its rim borders on missing data rather
   * than on the frame, and much of the rim drains inwards to one outlet.
   */
  public boolean looksClipped(FlowPaths open) {
    long framed =
        Arrays.stream(rim).filter(c -> around.beside(cells.position(c), exit(c)) < 0).count();
    if (2 * framed >= rim.length) {
      return false;
    }
    BitSet basin = open.basin(open.mainOutlet());
    return Arrays.stream(rim).filter(basin::get).count() >= INWARD_RIM * rim.length;
  }

  private FlowPaths climbFrom(int... outlets) {
    LongConsumer progress = preparation.stage("Finding flow directions", cells.size());
    char[] states = new char[cells.size()];
    climb(outlets, states, progress);
    // Islands that are cut off from the outlets drain over their own rim.
    climb(Arrays.stream(rim).filter(cell -> states[cell] == 0).toArray(), states, progress);
    return new FlowPaths(
        cells,
        preparation.map(
            states.length, cell -> states[cell] == 0 ? 0 : 1 << way(cell, states[cell])));
  }

  /** Each step depends on all before it, so this is the work of one thread. */
  private void climb(int[] outlets, char[] states, LongConsumer progress) {
    Frontier frontier = new Frontier();
    for (int outlet : outlets) {
      states[outlet] = (char) (REACHED | exit(outlet));
      frontier.add(outlet, elevation.get(outlet));
    }
    int passed = 0;
    while (!frontier.isEmpty()) {
      pass(frontier.take(), states, frontier);
      if (++passed == CELLS_PER_REPORT) {
        progress.accept(passed);
        passed = 0;
      }
    }
    progress.accept(passed);
  }

  private void pass(int cell, char[] states, Frontier frontier) {
    int row = cells.row(cell);
    int column = cells.column(cell);
    int state = states[cell] | PASSED;
    for (int i = 0; i < Neighbourhood.DIRECTIONS; i++) {
      int direction = straightFirst(i);
      int next = around.of(row, column, direction);
      if (next >= 0 && states[next] == 0) {
        states[next] = (char) (REACHED | Neighbourhood.opposite(direction));
        frontier.add(next, elevation.get(next));
      } else if (next >= 0 && (states[next] & PASSED) != 0) {
        state |= 1 << (Byte.SIZE + i);
      }
    }
    states[cell] = (char) state;
  }

  /** Returns the direction in which a cell drains. */
  private int way(int cell, int state) {
    int row = cells.row(cell);
    int column = cells.column(cell);
    double height = elevation.get(cell);
    int way = state & DIRECTION;
    double steepest = 0;
    for (int earlier = state >> Byte.SIZE; earlier != 0; earlier &= earlier - 1) {
      int direction = straightFirst(Integer.numberOfTrailingZeros(earlier));
      double drop = height - elevation.get(around.of(row, column, direction));
      double descent = drop > 0 ? drop / around.distance(row, column, direction) : 0;
      if (descent > steepest) {
        steepest = descent;
        way = direction;
      }
    }
    return way;
  }

  /** Orders the directions so that the diagonal ones lose every tie. */
  private static int straightFirst(int i) {
    return 2 * i % Neighbourhood.DIRECTIONS + 2 * i / Neighbourhood.DIRECTIONS;
  }

  /** Returns the direction in which a cell borders on the outside, or -1. */
  private int exit(int cell) {
    int position = cells.position(cell);
    for (int i = 0; i < Neighbourhood.DIRECTIONS; i++) {
      int next = around.beside(position, straightFirst(i));
      if (next < 0 || outside.get(next)) {
        return straightFirst(i);
      }
    }
    return -1;
  }

  private int[] findRim() {
    int columns = cells.extent().columns();
    int rows = cells.extent().rows();
    BitSet near = new BitSet();
    near.set(0, columns);
    near.set((rows - 1) * columns, rows * columns);
    for (int row = 0; row < rows; row++) {
      near.set(row * columns);
      near.set((row + 1) * columns - 1);
    }
    for (int from = outside.nextSetBit(0); from >= 0; ) {
      int to = outside.nextClearBit(from);
      for (int shift = -columns; shift <= columns; shift += columns) {
        near.set(Math.max(0, from + shift - 1), Math.max(0, to + shift + 1));
      }
      from = outside.nextSetBit(to);
    }
    near.and(cells.positions());
    return near.stream().map(cells::cellsBefore).filter(cell -> exit(cell) >= 0).toArray();
  }

  /** Fills the gaps in the data from the frame inwards, a stretch of a row at a time. */
  private BitSet findOutside() {
    int columns = cells.extent().columns();
    int rows = cells.extent().rows();
    BitSet[] gaps = new BitSet[rows];
    BitSet land = cells.positions();
    Deque<int[]> open = new ArrayDeque<>();
    for (int row = 0; row < rows; row++) {
      gaps[row] = land.get(row * columns, (row + 1) * columns);
      gaps[row].flip(0, columns);
      open.push(new int[] {row, 0, row == 0 || row == rows - 1 ? columns : 1});
      open.push(new int[] {row, columns - 1, columns});
    }
    BitSet found = new BitSet();
    while (!open.isEmpty()) {
      int[] stretch = open.pop();
      int row = stretch[0];
      for (int at = gaps[row].nextSetBit(stretch[1]);
          at >= 0 && at < stretch[2];
          at = gaps[row].nextSetBit(at)) {
        int from = gaps[row].previousClearBit(at) + 1;
        int to = gaps[row].nextClearBit(at);
        gaps[row].clear(from, to);
        found.set(row * columns + from, row * columns + to);
        for (int next = row - 1; next <= row + 1; next += 2) {
          if (next >= 0 && next < rows) {
            open.push(new int[] {next, Math.max(0, from - 1), to + 1});
          }
        }
      }
    }
    return found;
  }
}
