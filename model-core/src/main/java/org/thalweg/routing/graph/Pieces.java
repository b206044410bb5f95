package org.thalweg.routing.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.model.Variable;

/**
 * A graph cut into pieces that fit the cache and can be routed side by side. Immutable.
 *
 * <p>Each node has a slot. A node at which the graph is cut has two: an outlet of the upper piece,
 * which gathers its water, and an inlet of the lower, from which its reach starts. Slots of a tier
 * keep the order of their nodes, so where the graph is cut changes no sum.
 */
public final class Pieces {
  /** A piece ends where it has gathered this many nodes. */
  private static final int USUAL_NODES = 3072;

  /** A tributary of a large river is cut off if it has this share of a piece's nodes. */
  private static final double LEAST_TRIBUTARY = 1.0 / 32;

  public final RiverGraph graph;

  /** For each slot its node, its reach or -1, and the slot that it drains to or else itself. */
  public final int[] nodeOf;

  public final int[] reachOf;
  public final int[] target;

  /** For each node the slot that gathers its water, and the one from which its reach starts. */
  public final int[] endOf;

  public final int[] startOf;

  /** The pieces, in groups each of which takes water only from those before it. */
  public final List<List<Piece>> levels = new ArrayList<>();

  public final List<Piece> all = new ArrayList<>();

  final Border border;

  /** For each node the crossing that carries its water, or -1. */
  final int[] crossingOf;

  final int crossings;

  /** Cuts a graph that has no works and is no part of another. */
  public static Pieces of(RiverGraph graph) {
    return new Pieces(graph, new BitSet(), List.of(), Border.NONE, USUAL_NODES);
  }

  /**
   * Cuts a graph.
   *
   * @param stops the nodes whose water must be known whole before any of it goes on
   * @param transfers ways of the water besides the reaches, each from such a node to any other
   */
  public static Pieces of(RiverGraph graph, BitSet stops, List<int[]> transfers, Border border) {
    return new Pieces(graph, stops, transfers, border, USUAL_NODES);
  }

  Pieces(RiverGraph graph, BitSet stops, List<int[]> transfers, Border border, int usualNodes) {
    this.graph = graph;
    this.border = border;
    int nodes = graph.size();
    int[] order = RiverGraph.upstreamFirst(graph.downstream(), transfers);
    BitSet roots = roots(order, stops, usualNodes);
    crossingOf = new int[nodes];
    Arrays.fill(crossingOf, -1);
    int count = 0;
    for (int node = 0; node < nodes; node++) {
      if (roots.get(node) && graph.next(node) >= 0) {
        crossingOf[node] = count++;
      }
    }
    int slots = nodes + count;
    for (int[] side : List.of(border.entries(), border.exits())) {
      for (int node : side) {
        crossingOf[node] = crossingOf[node] < 0 ? count++ : crossingOf[node];
      }
    }
    crossings = count;
    nodeOf = new int[slots];
    reachOf = new int[slots];
    target = new int[slots];
    endOf = new int[nodes];
    startOf = new int[nodes];
    place(order, roots, stops, levels(order, roots, transfers), usualNodes);
  }

  public int slots() {
    return nodeOf.length;
  }

  /**
   * Returns the nodes at which a piece must end, or does because it has grown large. So do the
   * tributaries of large rivers: they hold most nodes, and need nothing of each other.
   */
  private BitSet roots(int[] order, BitSet stops, int usualNodes) {
    int[] above = sizes(order, new BitSet());
    BitSet roots = (BitSet) stops.clone();
    int[] gathered = new int[order.length];
    for (int node : order) {
      int next = graph.next(node);
      if (next >= 0) {
        boolean tributary =
            above[next] > usualNodes
                && above[node] <= usualNodes
                && above[node] >= LEAST_TRIBUTARY * usualNodes;
        if (++gathered[node] > 2 * usualNodes || tributary) {
          roots.set(node);
        }
        gathered[next] += roots.get(node) ? 1 : gathered[node];
      }
    }
    return roots;
  }

  /** Returns for each node how many drain through it, with none above some roots. */
  private int[] sizes(int[] order, BitSet roots) {
    int[] sizes = new int[order.length];
    for (int node : order) {
      sizes[node]++;
      if (graph.next(node) >= 0) {
        sizes[graph.next(node)] += roots.get(node) ? 1 : sizes[node];
      }
    }
    return sizes;
  }

  /** Returns for each node how many pieces its water has passed, at most. */
  private int[] levels(int[] order, BitSet roots, List<int[]> transfers) {
    Map<Integer, List<int[]>> leaving =
        transfers.stream().collect(Collectors.groupingBy(transfer -> transfer[0]));
    int[] level = new int[order.length];
    for (int node : order) {
      int next = graph.next(node);
      if (next >= 0) {
        level[next] = Math.max(level[next], level[node] + (roots.get(node) ? 1 : 0));
      }
      if (roots.get(node)) {
        for (int[] transfer : leaving.getOrDefault(node, List.of())) {
          level[transfer[1]] = Math.max(level[transfer[1]], level[node] + 1);
        }
      }
    }
    return level;
  }

  private void place(int[] order, BitSet roots, BitSet stops, int[] level, int usualNodes) {
    int[] sizes = sizes(order, roots);
    List<Integer> levelOf = new ArrayList<>();
    int[] pieceOf = new int[order.length];
    int[] distance = new int[order.length];
    // Small sub-basins of one level share a piece, unless they end in a stop.
    int levelCount = Arrays.stream(level).max().orElse(0) + 1;
    int[] shared = new int[levelCount];
    int[] room = new int[levelCount];
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int node = order[rank];
      int next = graph.next(node);
      int own = level[node];
      if (next >= 0 && !roots.get(node)) {
        pieceOf[node] = pieceOf[next];
        distance[node] = distance[next] + 1;
      } else if (!stops.get(node) && room[own] >= sizes[node]) {
        pieceOf[node] = shared[own];
        room[own] -= sizes[node];
      } else {
        pieceOf[node] = levelOf.size();
        levelOf.add(own);
        if (!stops.get(node) && usualNodes - sizes[node] > room[own]) {
          shared[own] = pieceOf[node];
          room[own] = usualNodes - sizes[node];
        }
      }
    }
    int[][] tierStarts = fillSlots(roots, pieceOf, distance, levelOf.size());
    for (int piece = 0; piece < tierStarts.length; piece++) {
      while (levels.size() <= levelOf.get(piece)) {
        levels.add(new ArrayList<>());
      }
      all.add(withGates(piece, tierStarts[piece]));
      levels.get(levelOf.get(piece)).add(all.get(piece));
    }
    // Threads end together if they take the largest first.
    levels.forEach(own -> own.sort(Comparator.comparingInt(piece -> piece.first() - piece.end())));
  }

  /** Sorts the slots by piece, tier and node, and returns where each piece's tiers start. */
  private int[][] fillSlots(BitSet roots, int[] pieceOf, int[] distance, int pieces) {
    int[] tiers = new int[pieces + 1];
    for (int node = 0; node < pieceOf.length; node++) {
      int next = graph.next(node);
      tiers[pieceOf[node] + 1] = Math.max(tiers[pieceOf[node] + 1], distance[node] + 1);
      if (next >= 0) {
        tiers[pieceOf[next] + 1] = Math.max(tiers[pieceOf[next] + 1], distance[next] + 2);
      }
    }
    for (int piece = 0; piece < pieces; piece++) {
      tiers[piece + 1] += tiers[piece];
    }
    IntUnaryOperator tierOf = node -> tiers[pieceOf[node] + 1] - 1 - distance[node];
    int[] starts = new int[tiers[pieces] + 1];
    for (int node = 0; node < pieceOf.length; node++) {
      starts[tierOf.applyAsInt(node) + 1]++;
      if (roots.get(node) && graph.next(node) >= 0) {
        starts[tierOf.applyAsInt(graph.next(node))]++;
      }
    }
    for (int tier = 1; tier < starts.length; tier++) {
      starts[tier] += starts[tier - 1];
    }
    int[] free = starts.clone();
    for (int node = 0; node < pieceOf.length; node++) {
      boolean cut = roots.get(node) && graph.next(node) >= 0;
      endOf[node] = free[tierOf.applyAsInt(node)]++;
      startOf[node] = cut ? free[tierOf.applyAsInt(graph.next(node)) - 1]++ : endOf[node];
      nodeOf[endOf[node]] = node;
      nodeOf[startOf[node]] = node;
    }
    for (int slot = 0; slot < nodeOf.length; slot++) {
      int next = graph.next(nodeOf[slot]);
      boolean drains = next >= 0 && startOf[nodeOf[slot]] == slot;
      target[slot] = drains ? endOf[next] : slot;
      reachOf[slot] = drains ? graph.reachOf()[nodeOf[slot]] : -1;
    }
    int[][] tierStarts = new int[pieces][];
    Arrays.setAll(tierStarts, p -> Arrays.copyOfRange(starts, tiers[p], tiers[p + 1] + 1));
    return tierStarts;
  }

  private Piece withGates(int index, int[] tierStart) {
    List<Piece.Gate> inlets = new ArrayList<>();
    List<Piece.Gate> outlets = new ArrayList<>();
    for (int tier = 0; tier + 1 < tierStart.length; tier++) {
      for (int slot = tierStart[tier]; slot < tierStart[tier + 1]; slot++) {
        int node = nodeOf[slot];
        if (crossingOf[node] >= 0) {
          boolean enters =
              endOf[node] != slot || Arrays.stream(border.entries()).anyMatch(own -> own == node);
          (enters ? inlets : outlets).add(new Piece.Gate(slot, tier, crossingOf[node]));
        }
      }
    }
    return new Piece(
        index, tierStart, inlets.toArray(Piece.Gate[]::new), outlets.toArray(Piece.Gate[]::new));
  }

  /** Finishes a stored variable that has a value for each node, that of its reach's first slot. */
  public Variable byNode(Variable.Builder declared, double[] slots) {
    return declared
        .on(graph.nodes())
        .stored(
            into -> IntStream.range(0, startOf.length).forEach(n -> into[n] = slots[startOf[n]]),
            from -> Arrays.setAll(slots, slot -> from[nodeOf[slot]]));
  }
}
