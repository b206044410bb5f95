package org.thalweg.routing.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.model.Grid;

/**
 * Nodes, and the reaches between them. Each node drains through at most one reach.
 *
 * @param nodes their places or names
 * @param downstream the node that each drains to, or -1 for an outlet
 * @param reachOf the number of the reach that leaves each node, or -1
 * @param cutOff the nodes at which a measured inflow replaces all that comes from upstream
 */
public record RiverGraph(Grid nodes, int[] downstream, int[] reachOf, BitSet cutOff) {
  /** Returns a graph whose reaches are numbered in the order of their first nodes. */
  public static RiverGraph of(Grid nodes, int[] downstream, BitSet cutOff) {
    int[] reachOf = new int[downstream.length];
    for (int node = 0, next = 0; node < reachOf.length; node++) {
      reachOf[node] = downstream[node] < 0 ? -1 : next++;
    }
    return new RiverGraph(nodes, downstream, reachOf, cutOff);
  }

  public int size() {
    return downstream.length;
  }

  /** Returns the node from which each reach starts. */
  public int[] firstNodes() {
    int[] first = new int[(int) Arrays.stream(reachOf).filter(reach -> reach >= 0).count()];
    IntStream.range(0, size()).filter(n -> reachOf[n] >= 0).forEach(n -> first[reachOf[n]] = n);
    return first;
  }

  /** Returns the node that a node's water reaches next, or -1 if it leaves the graph there. */
  int next(int node) {
    return downstream[node] < 0 || cutOff.get(downstream[node]) ? -1 : downstream[node];
  }

  /**
   * Returns nodes in an order in which each follows all that feed it. Those on or below a loop are
   * left out.
   *
   * @param transfers further ways of the water, each as its first and its last node
   */
  public static int[] upstreamFirst(int[] downstream, List<int[]> transfers) {
    int[] waiting = new int[downstream.length];
    Map<Integer, List<Integer>> receivers = new HashMap<>();
    for (int[] transfer : transfers) {
      receivers.computeIfAbsent(transfer[0], node -> new ArrayList<>()).add(transfer[1]);
      waiting[transfer[1]]++;
    }
    Arrays.stream(downstream).filter(next -> next >= 0).forEach(next -> waiting[next]++);
    int[] order = new int[downstream.length];
    int found = 0;
    for (int node = 0; node < order.length; node++) {
      if (waiting[node] == 0) {
        order[found++] = node;
      }
    }
    for (int done = 0; done < found; done++) {
      int next = downstream[order[done]];
      if (next >= 0 && --waiting[next] == 0) {
        order[found++] = next;
      }
      if (!receivers.isEmpty()) {
        for (int receiver : receivers.getOrDefault(order[done], List.of())) {
          if (--waiting[receiver] == 0) {
            order[found++] = receiver;
          }
        }
      }
    }
    return Arrays.copyOf(order, found);
  }
}
