package edu.colorado.csdms.bmi;

/** A grid of nodes, edges and faces. */
public interface BmiGridUnstructured extends BmiGrid {

  void getGridX(int gridId, double[] gridX);

  void getGridY(int gridId, double[] gridY);

  void getGridZ(int gridId, double[] gridZ);

  int getGridNodeCount(int gridId);

  int getGridEdgeCount(int gridId);

  int getGridFaceCount(int gridId);

  /** Fills in the tail and the head of each edge. */
  void getGridEdgeNodes(int gridId, int[] edgeNodes);

  void getGridFaceEdges(int gridId, int[] faceEdges);

  /** Fills in the nodes of each face, counter-clockwise. */
  void getGridFaceNodes(int gridId, int[] faceNodes);

  void getGridNodesPerFace(int gridId, int[] nodesPerFace);
}
