package org.thalweg.routing.river;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.model.Level;
import org.thalweg.routing.river.RiverNetwork.Link;

/** Follows each link along level 0 to measure its length, slope, celerity and floodplain. */
final class LinkSurvey {
  private static final double LEAST_BED_SLOPE = 1e-4;
  private static final double LEAST_TERRAIN_SLOPE = 0.1;

  /** Terrain slopes are capped at this many median absolute deviations above their median. */
  private static final double OUTLIER_DEVIATIONS = 2.25 / 0.6745;

  /** Land up to this far above the river belongs to its floodplain [m]. */
  private static final double FLOOD_HEIGHT = 5;

  private final FlowMap map;
  private final Level nodes;
  private final Topology topology;
  private final LinkSurvey lender;
  private final int[] starts;
  private final int[] order;
  private final int[][] paths;
  private final double[] rowAreas;
  private final double[] floodplainAreas;
  private final int[] floodplainOwners;
  private final int[] streams;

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
    this.paths = new int[starts.length][];
    this.rowAreas = map.grid().extent().rowAreas();
    this.floodplainAreas = new double[starts.length];
    this.floodplainOwners = new int[map.grid().size()];
    Arrays.fill(floodplainOwners, -1);
    this.streams = floodplainOwners.clone();
    for (int link : order) {
      paths[link] = path(link);
      for (int i = 0; i < paths[link].length; i++) {
        streams[paths[link][i]] = link;
        claim(link, paths[link][i]);
        if (i < paths[link].length - 1) {
          flood(link, paths[link][i]);
        }
      }
    }
  }

  /** A path starts below its node's exit, and runs to the next draining cell. */
  private int[] path(int link) {
    IntStream.Builder path = IntStream.builder();
    int cell = topology.exitCells[starts[link]];
    int steps = 0;
    do {
      cell = map.next(cell);
      path.add(cell);
      if (++steps > map.grid().size()) {
        throw map.fault("the cell" + map.grid().describe(cell), "the flow runs in a circle");
      }
    } while (!lender.topology.draining.get(cell));
    return path.build().toArray();
  }

  private void flood(int link, int riverCell) {
    double[] elevation = map.elevation();
    double river = elevation[riverCell];
    Deque<Integer> open = new ArrayDeque<>(List.of(riverCell));
    while (!open.isEmpty()) {
      int cell = open.pop();
      // mHM tests the cell to the south, whichever neighbour it is about to take.
      int south = Direction.SOUTH.neighbour(map.grid(), cell);
      if (south < 0 || !atMost(river, elevation[south])) {
        continue;
      }
      for (Direction way : Direction.ALL) {
        int other = way.neighbour(map.grid(), cell);
        boolean tributary = other >= 0 && other != riverCell && map.next(other) == cell;
        if (tributary && atMost(elevation[other] - river, FLOOD_HEIGHT)) {
          claim(link, other);
          open.push(other);
        }
      }
    }
  }

  private static boolean atMost(double a, double b) {
    return a - b <= Math.ulp(1.0) * Math.abs(b);
  }

  /** A later link may take the cell, but as in mHM this one's area keeps it. */
  private void claim(int link, int cell) {
    if (floodplainOwners[cell] != link) {
      floodplainOwners[cell] = link;
      floodplainAreas[link] += area(cell);
    }
  }

  RiverNetwork network() {
    double[][] sealed = sealedShares();
    double steepest = slopeCap();
    StepLengths steps = new StepLengths(map.grid());
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < starts.length; link++) {
      int[] path = paths[link];
      double length = 0;
      double slowness = 0;
      for (int cell : path) {
        length += steps.from(cell, map.way(cell));
        double cap = lender.streams[cell] >= 0 ? steepest : Double.POSITIVE_INFINITY;
        slowness += 1 / Math.sqrt(Math.min(terrainSlope(cell), cap) / 100);
      }
      int last = path[path.length - 1];
      double slope =
          Math.max(LEAST_BED_SLOPE, (map.elevation()[path[0]] - map.elevation()[last]) / length);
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
              floodplainAreas[link],
              sealed[link]));
    }
    return new RiverNetwork(
        nodes, List.copyOf(links), order, topology.exitCells, lender.streams, topology.fineOutlets);
  }

  private double[][] sealedShares() {
    double[][] shares = new double[starts.length][map.sealed().size()];
    for (int scene = 0; scene < map.sealed().size(); scene++) {
      BitSet sealed = map.sealed().get(scene);
      for (int cell = sealed.nextSetBit(0); cell >= 0; cell = sealed.nextSetBit(cell + 1)) {
        int link = lender.floodplainOwners[cell];
        if (link >= 0 && link < starts.length) {
          shares[link][scene] += area(cell) / floodplainAreas[link];
        }
      }
    }
    return shares;
  }

  private double terrainSlope(int cell) {
    return Math.max(map.slope()[cell], LEAST_TERRAIN_SLOPE);
  }

  private double slopeCap() {
    double[] slopes =
        IntStream.range(0, streams.length)
            .filter(cell -> lender.streams[cell] >= 0 && terrainSlope(cell) > LEAST_TERRAIN_SLOPE)
            .mapToDouble(this::terrainSlope)
            .toArray();
    if (slopes.length < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double median = median(slopes);
    double deviation =
        median(Arrays.stream(slopes).map(slope -> Math.abs(slope - median)).toArray());
    return median + deviation * OUTLIER_DEVIATIONS;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }

  private double area(int cell) {
    int row = map.grid().row(cell);
    return rowAreas[row] * map.grid().extent().areaScale(row, map.grid().column(cell));
  }
}
