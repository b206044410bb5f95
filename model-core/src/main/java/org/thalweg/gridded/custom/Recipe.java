package org.thalweg.gridded.custom;

import java.util.BitSet;
import java.util.List;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.model.CellType;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;

/** A kind of cell with the way to its parameters. */
interface Recipe {
  CellType type();

  /** Returns the way from vectors of the finished table to {@code [parameter][cell]}. */
  Regionaliser regionaliser(List<Parameter> parameters);

  /** Returns the daily weather from which the cell computes its own PET, if it does. */
  default List<Weather> petDrivers() {
    return List.of();
  }

  /** Returns the periods of land cover. */
  default Scenes scenes() {
    return new Scenes(List.of(new Scenes.Period(Integer.MIN_VALUE, Integer.MAX_VALUE)), 1);
  }

  /** Returns the impervious level-0 cells of each scene. */
  default List<BitSet> sealed() {
    return List.of(new BitSet());
  }
}
