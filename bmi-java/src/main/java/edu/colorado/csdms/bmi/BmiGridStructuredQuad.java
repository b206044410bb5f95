package edu.colorado.csdms.bmi;

/** A grid of rows and columns with coordinates for each node. */
public interface BmiGridStructuredQuad extends BmiGrid {

  /** Fills in the number of nodes in each dimension, as {@code [ny, nx]}. */
  void getGridShape(int gridId, int[] gridShape);

  void getGridX(int gridId, double[] gridX);

  void getGridY(int gridId, double[] gridY);

  void getGridZ(int gridId, double[] gridZ);
}
