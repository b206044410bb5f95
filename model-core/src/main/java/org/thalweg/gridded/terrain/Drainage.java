package org.thalweg.gridded.terrain;

import java.util.Arrays;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;

/** Where the water of each cell goes (D8), and what follows from that. */
public final class Drainage {
  private final Raster cells;
  private final int[] codes;
  private final int[] receivers;
  private final int[] downwards;
  private final int[] accumulation;
  private final double[] area;

  /**
   * Follows flow directions.
   *
   * @param codes 1 for east, 2 for south-east and so on to 128, or 0 for a sink
   * @throws IllegalArgumentException if there is another code, or directions run in a circle
   */
  public Drainage(Raster cells, int[] codes) {
    Neighbourhood around = new Neighbourhood(cells);
    this.cells = cells;
    this.codes = codes.clone();
    this.receivers = new int[cells.size()];
    this.area = new double[cells.size()];
    this.accumulation = new int[cells.size()];
    for (int cell = 0; cell < receivers.length; cell++) {
      receivers[cell] = codes[cell] == 0 ? -1 : around.of(cell, direction(cell));
      area[cell] = around.area(cell) / 1e6;
    }
    this.downwards = sortDownwards();
    for (int cell : downwards) {
      if (receivers[cell] >= 0) {
        accumulation[receivers[cell]] += accumulation[cell] + 1;
        area[receivers[cell]] += area[cell];
      }
    }
  }

  private int direction(int cell) {
    if (!Direction.isCode(codes[cell])) {
      throw new IllegalArgumentException(codes[cell] + cells.describe(cell) + " is no direction");
    }
    return Integer.numberOfTrailingZeros(codes[cell]);
  }

  /** Returns the cells in an order in which each comes before the one it drains to. */
  private int[] sortDownwards() {
    int[] waiting = new int[receivers.length];
    for (int receiver : receivers) {
      if (receiver >= 0) {
        waiting[receiver]++;
      }
    }
    int[] order = new int[receivers.length];
    int count = 0;
    for (int source = 0; source < order.length; source++) {
      for (int cell = source; cell >= 0 && waiting[cell] == 0; cell = receivers[cell]) {
        waiting[cell] = -1;
        order[count++] = cell;
        if (receivers[cell] >= 0) {
          waiting[receivers[cell]]--;
        }
      }
    }
    for (int cell = 0; cell < order.length; cell++) {
      if (waiting[cell] > 0) {
        throw new IllegalArgumentException("the directions run in a circle" + cells.describe(cell));
      }
    }
    return order;
  }

  public Raster cells() {
    return cells;
  }

  /** Returns each cell's direction code. */
  public int[] codes() {
    return codes.clone();
  }

  /** Returns the number of other cells that drain through each cell. */
  public int[] accumulation() {
    return accumulation.clone();
  }

  /** Returns the area that drains through a cell, its own included [km2]. */
  public double area(int cell) {
    return area[cell];
  }

  /** Tells whether a cell lacks a neighbour. */
  public boolean isAtEdge(int cell) {
    return Arrays.stream(Direction.values()).anyMatch(way -> way.neighbour(cells, cell) < 0);
  }

  /** Returns the cell through which the most cells drain. */
  public int mainOutlet() {
    int outlet = 0;
    for (int cell = 1; cell < accumulation.length; cell++) {
      outlet = accumulation[cell] > accumulation[outlet] ? cell : outlet;
    }
    return outlet;
  }

  /** Tells for each cell whether it drains through any of the outlets. */
  public boolean[] basin(int... outlets) {
    boolean[] inside = new boolean[receivers.length];
    Arrays.stream(outlets).forEach(outlet -> inside[outlet] = true);
    for (int i = downwards.length - 1; i >= 0; i--) {
      int cell = downwards[i];
      inside[cell] |= receivers[cell] >= 0 && inside[receivers[cell]];
    }
    return inside;
  }
}
