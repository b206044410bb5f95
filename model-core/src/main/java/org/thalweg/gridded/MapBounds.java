package org.thalweg.gridded;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.thalweg.Internal;
import org.thalweg.forcing.Words;
import org.thalweg.model.CellMap;
import org.thalweg.model.Raster;

/** The values that a map can hold anywhere on Earth. */
@Internal
public enum MapBounds {
  ELEVATION("elevation in metres", -500, 9000),
  /** A wall of 100 m between cells of 1 m. */
  SLOPE("slope in %", 0, 10_000),
  /** GIS programs give flat cells -1. */
  ASPECT("aspect in degrees", -1, 360),
  LATITUDE("latitude", -90, 90),
  ACCUMULATION("number of cells upstream", 0, Integer.MAX_VALUE);

  private final String meaning;
  private final double least;
  private final double most;

  MapBounds(String meaning, double least, double most) {
    this.meaning = meaning;
    this.least = least;
    this.most = most;
  }

  /** Tells at once whether all values of a stored map can be. */
  public boolean holds(CellMap map) {
    return map.least() >= least && map.greatest() <= most;
  }

  /** Describes the first value that cannot be, and counts the others. Missing values pass. */
  public Optional<String> breach(Raster cells, IntToDoubleFunction values) {
    int first = -1;
    int count = 0;
    for (int cell = cells.size() - 1; cell >= 0; cell--) {
      double value = values.applyAsDouble(cell);
      if (value < least || value > most) {
        first = cell;
        count++;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Words.number(values.applyAsDouble(first))
                + cells.describe(first)
                + " is no "
                + meaning
                + (count > 1 ? ", nor are " + (count - 1) + " other values" : ""));
  }

  /** Tells whether a number is one of those that mark missing data in any map. */
  public static boolean isMark(double value) {
    return value == -9999
        || value == -99_999
        || value == -32_767
        || value == -32_768
        || Math.abs(value) >= 1e20;
  }
}
