package org.thalweg.gridded.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.gridded.Groups;
import org.thalweg.model.Level;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/**
 * The nodes of a river network, shared out among parts. A part is one or more sub-basins, and takes
 * water only from parts with lower numbers.
 */
public final class Partition {
  private final RiverNetwork network;
  private final int[] downstream;

  /** All nodes, each after those that drain to it. */
  private final int[] order;

  private final int[] partOf;
  private final int parts;

  /** Makes parts of which none has more than one share of the land, unless a single node has. */
  public Partition(RiverNetwork network, int shares) {
    this.network = network;
    downstream = network.downstream();
    order =
        IntStream.concat(
                Arrays.stream(network.order()).map(link -> network.links().get(link).from()),
                IntStream.range(0, downstream.length).filter(node -> downstream[node] < 0))
            .toArray();
    partOf = new int[downstream.length];
    long limit = Math.max(1, network.nodes().fine().size() / shares);
    parts = pack(subBasins(limit), limit);
    for (int i = order.length - 1; i >= 0; i--) {
      partOf[order[i]] = partOf[order[i]] < 0 ? partOf[downstream[order[i]]] : partOf[order[i]];
    }
  }

  /**
   * The land above an outlet.
   *
   * @param size its level-0 cells
   * @param depth the length of the longest chain of sub-basins above it
   */
  private record SubBasin(int outlet, long size, int depth) {}

  /** Cuts off the largest tributaries of each node that would grow too large. */
  private List<SubBasin> subBasins(long limit) {
    Level nodes = network.nodes();
    Groups feeders = Groups.of(order.length, order.length, node -> downstream[node]);
    long[] size = new long[order.length];
    int[] depth = new int[order.length];
    List<SubBasin> found = new ArrayList<>();
    for (int node : order) {
      int[] tributaries =
          Arrays.stream(feeders.members(), feeders.start()[node], feeders.start()[node + 1])
              .boxed()
              .sorted(Comparator.comparingLong(feeder -> size[feeder]))
              .mapToInt(feeder -> feeder)
              .toArray();
      size[node] = nodes.count(node);
      for (int feeder : tributaries) {
        boolean cut = size[node] + size[feeder] > limit;
        if (cut) {
          found.add(new SubBasin(feeder, size[feeder], depth[feeder]));
        }
        size[node] += cut ? 0 : size[feeder];
        depth[node] = Math.max(depth[node], depth[feeder] + (cut ? 1 : 0));
      }
      if (downstream[node] < 0) {
        found.add(new SubBasin(node, size[node], depth[node]));
      }
    }
    return found;
  }

  /** Sub-basins of one depth need nothing of each other, so small ones can share a part. */
  private int pack(List<SubBasin> subBasins, long limit) {
    subBasins.sort(Comparator.comparingInt(SubBasin::depth).thenComparingLong(s -> -s.size));
    Arrays.fill(partOf, -1);
    List<Long> sizes = new ArrayList<>();
    int first = 0;
    int depth = 0;
    for (SubBasin basin : subBasins) {
      first = basin.depth == depth ? first : sizes.size();
      depth = basin.depth;
      int part = first;
      while (part < sizes.size() && sizes.get(part) + basin.size > limit) {
        part++;
      }
      if (part == sizes.size()) {
        sizes.add(0L);
      }
      sizes.set(part, sizes.get(part) + basin.size);
      partOf[basin.outlet] = part;
    }
    return sizes.size();
  }

  public int parts() {
    return parts;
  }

  /** Returns the nodes that belong to a part. */
  public BitSet nodes(int part) {
    BitSet own = new BitSet();
    IntStream.range(0, partOf.length).filter(node -> partOf[node] == part).forEach(own::set);
    return own;
  }

  private IntStream crossing() {
    return IntStream.range(0, partOf.length)
        .filter(node -> downstream[node] >= 0 && partOf[downstream[node]] != partOf[node]);
  }

  /** Returns for each part those from which it takes water. */
  public List<int[]> sources() {
    List<BitSet> sources = IntStream.range(0, parts).mapToObj(part -> new BitSet()).toList();
    crossing().forEach(node -> sources.get(partOf[downstream[node]]).set(partOf[node]));
    return sources.stream().map(set -> set.stream().toArray()).toList();
  }

  /** Returns a part's rivers, given the coefficients of the whole network. */
  public Reaches reaches(int part, Muskingum whole) {
    int[] crossing = crossing().toArray();
    int[] exitsSoFar = new int[parts];
    BitSet members = nodes(part);
    List<Reaches.Entry> entries = new ArrayList<>();
    for (int node : crossing) {
      int exit = exitsSoFar[partOf[node]]++;
      if (partOf[downstream[node]] == part) {
        members.set(node);
        entries.add(new Reaches.Entry(node, partOf[node], exit));
      }
    }
    List<Link> links = network.links();
    int[] own =
        Arrays.stream(network.order()).filter(k -> partOf[links.get(k).to()] == part).toArray();
    return new Reaches(
        members.stream().toArray(),
        Arrays.stream(own).map(k -> links.get(k).from()).toArray(),
        Arrays.stream(own).map(k -> links.get(k).to()).toArray(),
        new Muskingum(whole.seconds(), pick(whole.c1(), own), pick(whole.c2(), own)),
        entries,
        Arrays.stream(crossing).filter(node -> partOf[node] == part).toArray());
  }

  private static double[][] pick(double[][] scenes, int[] links) {
    return Arrays.stream(scenes)
        .map(scene -> Arrays.stream(links).mapToDouble(link -> scene[link]).toArray())
        .toArray(double[][]::new);
  }
}
