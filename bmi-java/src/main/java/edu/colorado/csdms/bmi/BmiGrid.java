package edu.colorado.csdms.bmi;

/** What every grid has. */
public interface BmiGrid {

  /** Returns the number of dimensions. */
  int getGridRank(int gridId);

  /** Returns the number of nodes. */
  int getGridSize(int gridId);

  String getGridType(int gridId);
}
