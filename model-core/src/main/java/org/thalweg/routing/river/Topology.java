package org.thalweg.routing.river;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.thalweg.model.Extent;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;

/** Which node drains to which: a block follows the largest river that leaves it. */
final class Topology {
  private final FlowMap map;
  private final Level nodes;

  final int[] exitCells;

  /** The node that each drains to, or -1. */
  final int[] downstream;

  /** The level-0 cells at which a link's path ends: all exits and outlets. */
  final BitSet draining = new BitSet();

  final int fineOutlets;

  Topology(FlowMap map, Level nodes) {
    this.map = map;
    this.nodes = nodes;
    this.exitCells = new int[nodes.size()];
    this.downstream = new int[nodes.size()];
    Arrays.fill(exitCells, -1);
    Arrays.fill(downstream, -1);
    markOutletNodes();
    this.fineOutlets = draining.cardinality();
    for (int node = 0; node < exitCells.length; node++) {
      if (nodes.factor() == 1 || exitCells[node] < 0) {
        exitCells[node] = nodes.factor() == 1 ? node : largestExit(node);
        int next = map.next(exitCells[node]);
        downstream[node] = next < 0 ? -1 : nodes.cellOf(next);
      }
      draining.set(exitCells[node]);
    }
  }

  /** A node is an outlet if its largest river ends in it. */
  private void markOutletNodes() {
    int[] largest = new int[nodes.size()];
    Arrays.fill(largest, -1);
    for (int cell = 0, size = map.grid().size(); cell < size; cell++) {
      if (map.isOutlet(cell)) {
        draining.set(cell);
        int node = nodes.cellOf(cell);
        largest[node] = largest[node] < 0 ? largestRiver(node) : largest[node];
        if (map.accumulation().whole(cell) == largest[node]) {
          exitCells[node] = cell;
        }
      }
    }
  }

  private int largestRiver(int node) {
    Raster grid = map.grid();
    int columns = grid.extent().columns();
    int top = nodes.raster().row(node) * nodes.factor();
    int left = nodes.raster().column(node) * nodes.factor();
    int width = Math.min(nodes.factor(), columns - left);
    int largest = 0;
    for (int row = top; row < grid.extent().rows() && row - top < nodes.factor(); row++) {
      int end = grid.cellsBefore(row * columns + left + width);
      for (int cell = grid.cellsBefore(row * columns + left); cell < end; cell++) {
        largest = Math.max(largest, map.accumulation().whole(cell));
      }
    }
    return largest;
  }

  /** Walks the western, southern, eastern and northern borders. The first of equal rivers wins. */
  private int largestExit(int node) {
    Extent extent = map.grid().extent();
    int top = nodes.raster().row(node) * nodes.factor();
    int left = nodes.raster().column(node) * nodes.factor();
    int height = Math.min(nodes.factor(), extent.rows() - top);
    int width = Math.min(nodes.factor(), extent.columns() - left);
    int best = largestExit(-1, top, left, height, Direction.WEST);
    best = largestExit(best, top + height - 1, left, width, Direction.SOUTH);
    best = largestExit(best, top, left + width - 1, height, Direction.EAST);
    best = largestExit(best, top, left, width, Direction.NORTH);
    if (best < 0) {
      throw map.fault(
          "the routing cell" + nodes.raster().describe(node), "no river leaves it or ends in it");
    }
    return best;
  }

  private int largestExit(int bestSoFar, int row, int column, int length, Direction outwards) {
    int best = bestSoFar;
    for (int i = 0; i < length; i++) {
      int cell =
          outwards.down() == 0
              ? map.grid().cellAt(row + i, column)
              : map.grid().cellAt(row, column + i);
      if (cell < 0 || map.isSink(cell)) {
        continue;
      }
      Direction way = map.way(cell);
      boolean leaves = way.down() * outwards.down() + way.right() * outwards.right() > 0;
      if (leaves && (best < 0 || map.accumulation().get(cell) > map.accumulation().get(best))) {
        best = cell;
      }
    }
    return best;
  }

  /** Returns the nodes that start links, in ascending order. */
  int[] linkStarts() {
    return IntStream.range(0, downstream.length).filter(node -> downstream[node] >= 0).toArray();
  }

  /**
   * Ranks the links as mHM does, because floodplains depend on the order: headwaters first, then in
   * repeated ascending sweeps, each link as soon as all that feed it have their rank.
   */
  int[] rank(int[] starts) {
    int[] linkOf = new int[downstream.length];
    int[] waiting = new int[downstream.length];
    for (int link = 0; link < starts.length; link++) {
      linkOf[starts[link]] = link;
      waiting[downstream[starts[link]]]++;
    }
    int[] headwaters =
        IntStream.range(0, starts.length).filter(k -> waiting[starts[k]] == 0).toArray();
    int[] order = Arrays.copyOf(headwaters, starts.length);
    BitSet ready = new BitSet();
    int cursor = 0;
    for (int rank = 0; rank < order.length; rank++) {
      if (rank >= headwaters.length) {
        cursor = ready.nextSetBit(cursor) < 0 ? ready.nextSetBit(0) : ready.nextSetBit(cursor);
        if (cursor < 0) {
          int node = Arrays.stream(starts).filter(n -> waiting[n] > 0).findFirst().orElseThrow();
          throw map.fault(
              "the routing cell" + nodes.raster().describe(node), "its river runs in a circle");
        }
        ready.clear(cursor);
        order[rank] = cursor;
      }
      int to = downstream[starts[order[rank]]];
      if (--waiting[to] == 0 && downstream[to] >= 0) {
        ready.set(linkOf[to]);
      }
    }
    return order;
  }
}
