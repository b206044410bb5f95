package org.thalweg.gridded;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.model.Level;

/**
 * How the cells' runoff adds up to the inflow of the river nodes.
 *
 * <p>Cells are put in order of their node and cut into short segments. A tile holds whole segments
 * and sums each; a node's inflow is then the sum of its segments' sums. The order of every addition
 * is thus fixed by the basin, whatever the tiles, threads and ensemble members are.
 */
final class Drainage {
  private static final int LONGEST_SEGMENT = 64;

  /** The cells, segment after segment. */
  final int[] cells;

  /** Where each segment begins in {@link #cells}, and at the end their number. */
  final int[] segmentStart;

  final int nodes;

  /** Each cell's area, less what lakes and reservoirs cover [m2]. */
  final double[] landAreas;

  /** The area by which each cell's runoff is multiplied within its segment [m2], or 1. */
  private final double[] cellWeights;

  // One entry for each segment that feeds a node.
  private final int[] feederSegment;
  private final int[] feederNode;
  private final double[] feederWeight;

  /** Whether each segment feeds the node of its own number, with the weight 1. */
  private final boolean oneToOne;

  Drainage(Plan plan) {
    Level level = plan.cells();
    Level river = plan.rivers().map(rivers -> rivers.network().nodes()).orElse(null);
    nodes = river == null ? 1 : river.size();
    IntToDoubleFunction land =
        plan.works().isEmpty() ? node -> 1 : new OpenWater(plan, plan.works())::landShare;
    landAreas = IntStream.range(0, level.size()).mapToDouble(level::area).toArray();
    if (river != null && river.factor() < level.factor()) {
      // Each cell is a segment, and feeds all the nodes within it.
      cells = IntStream.range(0, level.size()).toArray();
      segmentStart = IntStream.rangeClosed(0, level.size()).toArray();
      cellWeights = Arrays.stream(cells).mapToDouble(cell -> 1).toArray();
      // A part of a cut domain also has the nodes from which its rivers enter.
      feederNode =
          IntStream.range(0, nodes).filter(node -> level.holderOf(river, node) >= 0).toArray();
      oneToOne = false;
      feederSegment = Arrays.stream(feederNode).map(node -> level.holderOf(river, node)).toArray();
      feederWeight =
          Arrays.stream(feederNode)
              .mapToDouble(node -> river.area(node) * land.applyAsDouble(node))
              .toArray();
      for (int i = 0; i < feederNode.length; i++) {
        landAreas[feederSegment[i]] -= river.area(feederNode[i]) - feederWeight[i];
      }
      return;
    }
    Groups groups =
        Groups.of(level.size(), nodes, cell -> river == null ? 0 : river.holderOf(level, cell));
    IntStream.Builder starts = IntStream.builder();
    IntStream.Builder owners = IntStream.builder();
    for (int node = 0; node < nodes; node++) {
      for (int at = groups.start()[node]; at < groups.start()[node + 1]; at += LONGEST_SEGMENT) {
        starts.add(at);
        owners.add(node);
      }
    }
    cells = groups.members();
    segmentStart = starts.add(level.size()).build().toArray();
    for (int cell = 0; river != null && cell < landAreas.length; cell++) {
      landAreas[cell] *= land.applyAsDouble(river.holderOf(level, cell));
    }
    cellWeights = landAreas;
    feederNode = owners.build().toArray();
    feederSegment = IntStream.range(0, feederNode.length).toArray();
    feederWeight = Arrays.stream(feederNode).mapToDouble(node -> 1).toArray();
    oneToOne = Arrays.equals(feederNode, feederSegment);
  }

  int segments() {
    return segmentStart.length - 1;
  }

  double weight(int cell) {
    return cellWeights[cell];
  }

  /** Turns the derivatives by the nodes' volumes into those by a step's segment sums. */
  void spread(double[] byVolumes, double[] bySums, int offset) {
    if (oneToOne) {
      System.arraycopy(byVolumes, 0, bySums, offset, feederNode.length);
      return;
    }
    Arrays.fill(bySums, offset, offset + segments(), 0);
    for (int i = 0; i < feederNode.length; i++) {
      bySums[offset + feederSegment[i]] += byVolumes[feederNode[i]] * feederWeight[i];
    }
  }

  /** Adds a step's segment sums, which begin at an offset, to the nodes' volumes [mm m2]. */
  void collect(double[] sums, int offset, double[] volumes) {
    if (oneToOne) {
      for (int i = 0; i < feederNode.length; i++) {
        volumes[i] += sums[offset + i];
      }
      return;
    }
    for (int i = 0; i < feederNode.length; i++) {
      volumes[feederNode[i]] += sums[offset + feederSegment[i]] * feederWeight[i];
    }
  }
}
