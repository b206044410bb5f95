package org.thalweg.gridded.terrain;

import java.util.Arrays;
import java.util.BitSet;
import org.thalweg.model.CellMap;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;

/** Where the water of each cell goes (D8), and what follows from that. For one thread. */
public final class FlowPaths {
  private final Raster cells;
  private final CellMap codes;
  private final CellMap accumulation;
  private final int mainOutlet;

  /** Only gauges need areas, so they are summed when first asked for. */
  private double[] areas;

  /** Takes a cell once all that drain to it have been taken. */
  private interface Handing {
    void pass(int cell, int receiver);
  }

  /**
   * Follows flow directions.
   *
   * @param codes 1 for east, 2 for south-east and so on to 128, or 0 for a sink
   * @throws IllegalArgumentException if there is another code, or directions run in a circle
   */
  public FlowPaths(Raster cells, CellMap codes) {
    this.cells = cells;
    this.codes = codes;
    int[] counts = new int[cells.size()];
    downwards((cell, receiver) -> counts[receiver] += counts[cell] + 1);
    int outlet = 0;
    for (int cell = 1; cell < counts.length; cell++) {
      outlet = counts[cell] > counts[outlet] ? cell : outlet;
    }
    mainOutlet = outlet;
    accumulation = CellMap.of(counts);
  }

  /** Returns the cell that a cell drains to, or -1. */
  private int receiver(int cell) {
    int code = codes.whole(cell);
    if (code != 0 && !Direction.isCode(code)) {
      throw new IllegalArgumentException(code + cells.describe(cell) + " is no direction");
    }
    return code == 0 ? -1 : Direction.ofCode(code).neighbour(cells, cell);
  }

  private void downwards(Handing handing) {
    byte[] waiting = new byte[cells.size()];
    for (int cell = 0; cell < waiting.length; cell++) {
      int receiver = receiver(cell);
      if (receiver >= 0) {
        waiting[receiver]++;
      }
    }
    for (int source = 0; source < waiting.length; source++) {
      for (int cell = source; cell >= 0 && waiting[cell] == 0; ) {
        waiting[cell] = -1;
        int receiver = receiver(cell);
        if (receiver >= 0) {
          handing.pass(cell, receiver);
          waiting[receiver]--;
        }
        cell = receiver;
      }
    }
    for (int cell = 0; cell < waiting.length; cell++) {
      if (waiting[cell] > 0) {
        throw new IllegalArgumentException("the directions run in a circle" + cells.describe(cell));
      }
    }
  }

  public Raster cells() {
    return cells;
  }

  /** Returns each cell's direction code. */
  public CellMap codes() {
    return codes;
  }

  /** Returns the number of other cells that drain through each cell. */
  public CellMap accumulation() {
    return accumulation;
  }

  /** Returns the area that drains through a cell, its own included [km2]. */
  public double area(int cell) {
    if (areas == null) {
      Neighbourhood around = new Neighbourhood(cells);
      double[] sums = new double[cells.size()];
      Arrays.setAll(sums, own -> around.area(own) / 1e6);
      downwards((from, receiver) -> sums[receiver] += sums[from]);
      areas = sums;
    }
    return areas[cell];
  }

  /** Tells whether a cell lacks a neighbour. */
  public boolean isAtEdge(int cell) {
    int row = cells.row(cell);
    int column = cells.column(cell);
    int columns = cells.extent().columns();
    if (row == 0 || column == 0 || row == cells.extent().rows() - 1 || column == columns - 1) {
      return true;
    }
    int around = 0;
    for (int at = (row - 1) * columns + column, line = 0; line < 3; line++, at += columns) {
      around += cells.cellsBefore(at + 2) - cells.cellsBefore(at - 1);
    }
    return around < 9;
  }

  /** Returns the cell through which the most cells drain. */
  public int mainOutlet() {
    return mainOutlet;
  }

  /** Returns the cells that drain through any of the outlets. */
  public BitSet basin(int... outlets) {
    BitSet inside = new BitSet(cells.size());
    Arrays.stream(outlets).forEach(inside::set);
    BitSet known = (BitSet) inside.clone();
    for (int source = known.nextClearBit(0);
        source < cells.size();
        source = known.nextClearBit(source)) {
      int end = source;
      while (end >= 0 && !known.get(end)) {
        known.set(end);
        end = receiver(end);
      }
      if (end >= 0 && inside.get(end)) {
        for (int cell = source; cell != end; cell = receiver(cell)) {
          inside.set(cell);
        }
      }
    }
    return inside;
  }
}
