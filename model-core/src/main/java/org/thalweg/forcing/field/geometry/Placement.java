package org.thalweg.forcing.field.geometry;

import java.util.Optional;
import java.util.OptionalInt;
import org.thalweg.forcing.place.CoordinateSystem;

/**
 * How a file's cells are laid on the model's.
 *
 * @param byArea whether the file's coordinates are trusted, and its cells remapped by area
 * @param ofModel the coordinate system of the model's grid, if it is known
 * @param ofFiles the coordinate system of the files, if it is to overrule what they say
 * @param reach how far a cell that the files do not cover may lie from one that stands in [km]
 * @param member which one to take, counted from 0, if a file holds an ensemble
 */
public record Placement(
    boolean byArea,
    Optional<CoordinateSystem> ofModel,
    Optional<CoordinateSystem> ofFiles,
    double reach,
    OptionalInt member) {

  /**
   * For files made for mHM, which have the grid's cells and whose metadata may be wrong: axes count
   * only if they fit the grid, and units only if they give believable values.
   */
  public static final Placement BY_POSITION_UNLESS_AXES_FIT =
      new Placement(false, Optional.empty(), Optional.empty(), 0, OptionalInt.empty());

  /** For any CF file on a grid with one-dimensional axes. */
  public static Placement byArea(
      Optional<CoordinateSystem> ofModel, Optional<CoordinateSystem> ofFiles) {
    return new Placement(true, ofModel, ofFiles, 0, OptionalInt.empty());
  }
}
