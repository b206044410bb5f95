package org.thalweg.gridded.part;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Level;
import org.thalweg.routing.graph.Border;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/**
 * The rivers of one part. Nodes have their numbers in the whole network.
 *
 * @param nodes in ascending order: the part's own, and its entries
 * @param from where each link starts, upstream first
 * @param exits the part's nodes that drain to other parts
 */
public record Reaches(
    int[] nodes, int[] from, int[] to, Muskingum coefficients, List<Entry> entries, int[] exits) {

  /** A node that drains into the part, and is that exit, counted from 0, of that other part. */
  public record Entry(int node, int part, int exit) {}

  /** Returns the nodes that belong to the part. */
  public BitSet own() {
    BitSet own = all();
    entries.forEach(entry -> own.clear(entry.node));
    return own;
  }

  private BitSet all() {
    BitSet all = new BitSet();
    Arrays.stream(nodes).forEach(all::set);
    return all;
  }

  private int local(int node) {
    return Arrays.binarySearch(nodes, node);
  }

  /** Returns the numbers of some nodes in {@link #network}, or -1 for those of other parts. */
  public int[] localOwn(int[] wholeNodes) {
    BitSet own = own();
    return Arrays.stream(wholeNodes).map(node -> own.get(node) ? local(node) : -1).toArray();
  }

  /** Returns the part's network, given the whole routing level. Its links have no measures. */
  public RiverNetwork network(Level whole) {
    double none = Double.NaN;
    List<Link> links = new ArrayList<>();
    for (int k = 0; k < from.length; k++) {
      links.add(new Link(local(from[k]), local(to[k]), -1, -1, none, none, none, 0, new double[0]));
    }
    return new RiverNetwork(
        new Level(whole.under(all()), whole.factor()),
        links,
        IntStream.range(0, from.length).toArray(),
        new int[0],
        nodes.length - from.length);
  }

  Border border(Border.Flows flows) {
    return new Border(
        entries.stream().mapToInt(entry -> local(entry.node)).toArray(),
        Arrays.stream(exits).map(this::local).toArray(),
        flows);
  }

  void write(WorkFile.Out out) throws IOException {
    out.ints(nodes);
    out.ints(from);
    out.ints(to);
    out.writeInt(coefficients.seconds());
    out.rows(coefficients.c1());
    out.rows(coefficients.c2());
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeInt(entry.node);
      out.writeInt(entry.part);
      out.writeInt(entry.exit);
    }
    out.ints(exits);
  }

  static Reaches read(WorkFile.In in) throws IOException {
    int[] nodes = in.ints();
    int[] from = in.ints();
    int[] to = in.ints();
    Muskingum coefficients = new Muskingum(in.readInt(), in.rows(), in.rows());
    List<Entry> entries = new ArrayList<>();
    for (int left = in.count(3 * Integer.BYTES); left > 0; left--) {
      entries.add(new Entry(in.readInt(), in.readInt(), in.readInt()));
    }
    return new Reaches(nodes, from, to, coefficients, entries, in.ints());
  }
}
