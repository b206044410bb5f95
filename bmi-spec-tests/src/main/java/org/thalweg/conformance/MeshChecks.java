package org.thalweg.conformance;

import edu.colorado.csdms.bmi.BMI;
import java.util.Arrays;

/** The nodes, edges and faces of one unstructured grid. */
final class MeshChecks {
  private final int[] edgeNodes;
  private final double[] x;
  private final double[] y;

  private MeshChecks(BMI bmi, int grid) {
    int nodes = bmi.getGridNodeCount(grid);
    Expect.equal("the size of grid " + grid, bmi.getGridSize(grid), nodes);
    x = GridChecks.coordinates(bmi, grid, 1, nodes);
    y = bmi.getGridRank(grid) > 1 ? GridChecks.coordinates(bmi, grid, 2, nodes) : new double[nodes];
    Expect.that(
        Arrays.stream(x).allMatch(Double::isFinite) && Arrays.stream(y).allMatch(Double::isFinite),
        "a node of grid " + grid + " has no position");
    edgeNodes = new int[2 * bmi.getGridEdgeCount(grid)];
    if (edgeNodes.length > 0) {
      bmi.getGridEdgeNodes(grid, edgeNodes);
    }
    expectBelow("an edge has the node ", edgeNodes, nodes);
  }

  static void check(BMI bmi, int grid) {
    MeshChecks mesh = new MeshChecks(bmi, grid);
    int[] corners = new int[bmi.getGridFaceCount(grid)];
    if (corners.length == 0) {
      return;
    }
    bmi.getGridNodesPerFace(grid, corners);
    int[] nodes = new int[Arrays.stream(corners).sum()];
    int[] edges = new int[nodes.length];
    bmi.getGridFaceNodes(grid, nodes);
    bmi.getGridFaceEdges(grid, edges);
    expectBelow("a face has the node ", nodes, mesh.x.length);
    expectBelow("a face has the edge ", edges, mesh.edgeNodes.length / 2);
    int first = 0;
    for (int face = 0; face < corners.length; face++) {
      int end = first + corners[face];
      double area =
          mesh.trace(
              face, Arrays.copyOfRange(nodes, first, end), Arrays.copyOfRange(edges, first, end));
      Expect.that(
          area > 0 || bmi.getGridRank(grid) != 2, "face " + face + " is not counter-clockwise");
      first = end;
    }
  }

  /**
   * Checks that edge k joins nodes k and k + 1, and returns the signed area by the shoelace rule.
   */
  private double trace(int face, int[] nodes, int[] edges) {
    double area = 0;
    for (int k = 0; k < nodes.length; k++) {
      int from = nodes[k];
      int to = nodes[(k + 1) % nodes.length];
      int tail = edgeNodes[2 * edges[k]];
      int head = edgeNodes[2 * edges[k] + 1];
      Expect.that(
          (tail == from && head == to) || (tail == to && head == from),
          "edge " + k + " of face " + face + " does not join the nodes " + from + " and " + to);
      area += (x[from] - x[to]) * (y[from] + y[to] - 2 * y[nodes[0]]) / 2;
    }
    return area;
  }

  private static void expectBelow(String claim, int[] indices, int count) {
    for (int index : indices) {
      Expect.that(
          index >= 0 && index < count, claim + index + "; they run from 0 to " + (count - 1));
    }
  }
}
