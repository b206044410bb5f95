package edu.colorado.csdms.bmi;

/** A grid of evenly spaced rows and columns. */
public interface BmiGridUniformRectilinear extends BmiGrid {

  /** Fills in the number of nodes in each dimension, as {@code [ny, nx]}. */
  void getGridShape(int gridId, int[] gridShape);

  /** Fills in {@code [dy, dx]}. */
  void getGridSpacing(int gridId, double[] gridSpacing);

  /** Fills in the lower left node, as {@code [y0, x0]}. */
  void getGridOrigin(int gridId, double[] gridOrigin);
}
