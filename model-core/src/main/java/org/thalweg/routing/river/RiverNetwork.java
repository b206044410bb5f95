package org.thalweg.routing.river;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.model.Level;
import org.thalweg.routing.graph.RiverGraph;

/**
 * Rivers on a routing level. Every active cell of the level is a node, and every node that is not
 * an outlet starts one link.
 *
 * @param links in the order of their first nodes
 * @param order the links as mHM ranks them, each after all that flow into it
 * @param exitCells the level-0 cell through which each node drains
 * @param fineOutlets the number of level-0 cells that drain out of the basin
 */
public record RiverNetwork(
    Level nodes, List<Link> links, int[] order, int[] exitCells, int fineOutlets) {

  /**
   * A reach between two nodes.
   *
   * @param firstCell the level-0 cell where its path starts
   * @param lastCell the level-0 cell where its path ends
   * @param length [m]
   * @param slope of the bed [m m-1]
   * @param relativeCelerity the harmonic mean along the path of the square root of the terrain's
   *     slope [1]; times mHM's {@code slope_factor} it is the celerity
   * @param floodplainArea [m2], or 0 if floodplains were not surveyed
   * @param sealedShare of the floodplain, for each land-cover scene
   */
  public record Link(
      int from,
      int to,
      int firstCell,
      int lastCell,
      double length,
      double slope,
      double relativeCelerity,
      double floodplainArea,
      double[] sealedShare) {}

  /** Upscales flow directions to a level. */
  public static RiverNetwork of(FlowMap map, Level nodes) {
    return new LinkSurvey(map, nodes).network();
  }

  /**
   * Upscales flow directions as mHM does for a domain that borrows its level 0: with the draining
   * cells, floodplains and streams of the lender's routing level.
   */
  public static RiverNetwork borrowing(FlowMap map, Level nodes, Level lender) {
    return new LinkSurvey(map, nodes, new LinkSurvey(map, lender)).network();
  }

  /**
   * Returns for each level-0 cell the last of a level's links, in their order, to pass it, or -1.
   */
  public static int[] streams(FlowMap map, Level nodes) {
    return new LinkSurvey(map, nodes).streams();
  }

  /** Returns a property of each link. */
  public double[] each(ToDoubleFunction<Link> property) {
    return links.stream().mapToDouble(property).toArray();
  }

  /**
   * Returns the slope of each link's bed from its node's exit on [m m-1]. Unlike mHM's, which
   * leaves out the first step, it is not lost where a link is one cell long.
   */
  public double[] bedSlopes(FlowMap map) {
    return each(
        link -> {
          double fall =
              map.elevation().get(exitCells[link.from]) - map.elevation().get(link.lastCell);
          return Math.max(LinkSurvey.LEAST_BED_SLOPE, fall / link.length);
        });
  }

  /** Returns the graph, given the nodes at which an inflow replaces all from upstream. */
  public RiverGraph graph(BitSet cutOff) {
    int[] reachOf = new int[nodes.size()];
    Arrays.fill(reachOf, -1);
    IntStream.range(0, links.size()).forEach(link -> reachOf[links.get(link).from] = link);
    return new RiverGraph(nodes.raster(), downstream(), reachOf, cutOff);
  }

  /** Returns the node that each node drains to, or -1 for an outlet. */
  public int[] downstream() {
    int[] downstream = new int[nodes.size()];
    Arrays.fill(downstream, -1);
    links.forEach(link -> downstream[link.from] = link.to);
    return downstream;
  }

  /** Returns the area that drains through each node [m2]. */
  public double[] drainedAreas() {
    double[] areas = IntStream.range(0, nodes.size()).mapToDouble(nodes::area).toArray();
    for (int link : order) {
      areas[links.get(link).to] += areas[links.get(link).from];
    }
    return areas;
  }

  /** Returns the outlet that drains the largest area. */
  public int mainOutlet() {
    double[] areas = drainedAreas();
    int largest = 0;
    for (int node = 1; node < areas.length; node++) {
      largest = areas[node] > areas[largest] ? node : largest;
    }
    return largest;
  }

  public int outlets() {
    return nodes.size() - links.size();
  }
}
