package org.thalweg.gridded.mhm;

import org.thalweg.model.CellMap;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** The bounds of mHM's maps of slope and aspect. */
public enum ReliefMap {
  SLOPE(0.01, 1000, "% is steeper than any cliff on a map"),
  ASPECT(1, 360, "degrees is no direction");

  private final double least;
  private final double largest;
  private final String absurdity;

  ReliefMap(double least, double largest, String absurdity) {
    this.least = least;
    this.largest = largest;
    this.absurdity = absurdity;
  }

  private double raise(double value) {
    return value > least ? value : least;
  }

  /** Returns a view of a map in which, as in mHM, no value is below the least. */
  public CellMap raised(CellMap map) {
    return CellMap.computed(map.size(), cell -> raise(map.get(cell)));
  }

  /** Warns of a map's gaps, and of values that no terrain has. */
  public void check(CellMap map, String name, Raster grid, Notices notices) {
    Check check = new Check();
    for (int cell = 0; cell < map.size(); cell++) {
      check.take(cell, map.get(cell));
    }
    check.report(name, grid, notices);
  }

  /** Counts the doubtful values of one map. */
  final class Check {
    private int gaps;
    private int excesses;
    private int firstExcess;
    private double excess;

    /** Returns the value that mHM would use. */
    double take(int cell, double value) {
      gaps += Double.isNaN(value) ? 1 : 0;
      if (value > largest && excesses++ == 0) {
        firstExcess = cell;
        excess = value;
      }
      return raise(value);
    }

    void report(String name, Raster grid, Notices notices) {
      if (gaps > 0) {
        notices.warn(
            name
                + ": "
                + gaps
                + " cells inside the basin have no value. As in mHM, they get "
                + least
                + ".");
      }
      if (excesses > 0) {
        notices.warn(
            name
                + ", the cell"
                + grid.describe(firstExcess)
                + ": "
                + excess
                + " "
                + absurdity
                + (excesses > 1
                    ? ", and " + (excesses - 1) + " more cells are above " + (int) largest
                    : "")
                + ". As in mHM, such values are used; if they mark gaps, declare them as the map's no-data value.");
      }
    }
  }
}
