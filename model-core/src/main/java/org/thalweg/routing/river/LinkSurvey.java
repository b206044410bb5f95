package org.thalweg.routing.river;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.thalweg.model.Level;
import org.thalweg.routing.river.RiverNetwork.Link;

/** Follows each link along level 0 to measure its length, slope, celerity and floodplain. */
final class LinkSurvey {
  static final double LEAST_BED_SLOPE = 1e-4;
  private static final double LEAST_TERRAIN_SLOPE = 0.1;

  /** Terrain slopes are capped at this many median absolute deviations above their median. */
  private static final double OUTLIER_DEVIATIONS = 2.25 / 0.6745;

  private final FlowMap map;
  private final Level nodes;
  private final Topology topology;
  private final LinkSurvey lender;
  private final int[] starts;
  private final int[] order;
  private final BitSet streams = new BitSet();
  private final Floodplains floodplains;

  LinkSurvey(FlowMap map, Level nodes) {
    this(map, nodes, null);
  }

  LinkSurvey(FlowMap map, Level nodes, LinkSurvey lender) {
    this.map = map;
    this.nodes = nodes;
    this.topology = new Topology(map, nodes);
    this.lender = lender == null ? this : lender;
    this.starts = topology.linkStarts();
    this.order = topology.rank(starts);
    this.floodplains = new Floodplains(map, starts.length);
    for (int link : order) {
      int[] path = path(link);
      for (int cell : path) {
        streams.set(cell);
      }
      floodplains.add(link, path);
    }
  }

  /** A path starts below its node's exit, and runs to the next draining cell. */
  private int[] path(int link) {
    int[] path = new int[16];
    int cell = topology.exitCells[starts[link]];
    int steps = 0;
    do {
      cell = map.next(cell);
      path = steps < path.length ? path : Arrays.copyOf(path, 2 * steps);
      path[steps++] = cell;
      // A path that comes back to the cell at its half has run into a circle.
      if (steps > 1 && path[steps / 2 - 1] == cell) {
        throw map.fault("the cell" + map.grid().describe(cell), "the flow runs in a circle");
      }
    } while (!lender.topology.draining.get(cell));
    return Arrays.copyOf(path, steps);
  }

  int[] streams() {
    int[] links = new int[map.grid().size()];
    Arrays.fill(links, -1);
    for (int link : order) {
      for (int cell : path(link)) {
        links[cell] = link;
      }
    }
    return links;
  }

  RiverNetwork network() {
    double[][] sealed = floodplains.sealedShares(lender.floodplains);
    double steepest = slopeCap();
    StepLengths steps = new StepLengths(map.grid());
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < starts.length; link++) {
      int[] path = path(link);
      double length = 0;
      double slowness = 0;
      for (int cell : path) {
        length += steps.from(cell, map.way(cell));
        double cap = lender.streams.get(cell) ? steepest : Double.POSITIVE_INFINITY;
        slowness += 1 / Math.sqrt(Math.min(terrainSlope(cell), cap) / 100);
      }
      int last = path[path.length - 1];
      double slope =
          Math.max(
              LEAST_BED_SLOPE, (map.elevation().get(path[0]) - map.elevation().get(last)) / length);
      int from = starts[link];
      links.add(
          new Link(
              from,
              topology.downstream[from],
              path[0],
              last,
              length,
              slope,
              path.length / slowness,
              floodplains.area(link),
              sealed[link]));
    }
    return new RiverNetwork(
        nodes, List.copyOf(links), order, topology.exitCells, topology.fineOutlets);
  }

  private double terrainSlope(int cell) {
    return Math.max(map.slope().get(cell), LEAST_TERRAIN_SLOPE);
  }

  private double slopeCap() {
    double[] slopes = new double[lender.streams.cardinality()];
    int count = 0;
    for (int cell = lender.streams.nextSetBit(0);
        cell >= 0;
        cell = lender.streams.nextSetBit(cell + 1)) {
      slopes[count] = terrainSlope(cell);
      count += slopes[count] > LEAST_TERRAIN_SLOPE ? 1 : 0;
    }
    if (count < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double median = median(slopes, count);
    for (int i = 0; i < count; i++) {
      slopes[i] = Math.abs(slopes[i] - median);
    }
    return median + median(slopes, count) * OUTLIER_DEVIATIONS;
  }

  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
