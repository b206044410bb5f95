package org.thalweg.gridded.terrain;

import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;

/**
 * The eight neighbours of each cell and the distances to them. Directions count clockwise from the
 * east, so that direction d has the ESRI code 2^d.
 */
final class Neighbourhood {
  static final int DIRECTIONS = 8;

  /** The length of a degree of latitude on mHM's sphere [m]. */
  private static final double DEGREE = Extent.EARTH_RADIUS * Math.PI / 180;

  private static final Direction[] WAYS = Direction.values();

  private final Raster cells;
  private final double height;
  private final double[] widths;

  Neighbourhood(Raster cells) {
    Extent extent = cells.extent();
    this.cells = cells;
    this.height = extent.cellSize() * (extent.geographic() ? DEGREE : 1);
    this.widths = new double[extent.rows()];
    for (int row = 0; row < widths.length; row++) {
      widths[row] =
          height * (extent.geographic() ? StrictMath.cos(Math.toRadians(extent.y(row))) : 1);
    }
  }

  static int opposite(int direction) {
    return (direction + DIRECTIONS / 2) % DIRECTIONS;
  }

  /** Returns the neighbouring cell, or -1 if there is none. */
  int of(int row, int column, int direction) {
    return cells.cellAt(row + WAYS[direction].down(), column + WAYS[direction].right());
  }

  /** Returns the position in the extent that lies next to another, or -1 beyond the map. */
  int beside(int position, int direction) {
    Extent extent = cells.extent();
    int row = position / extent.columns() + WAYS[direction].down();
    int column = position % extent.columns() + WAYS[direction].right();
    boolean inside = row >= 0 && row < extent.rows() && column >= 0 && column < extent.columns();
    return inside ? row * extent.columns() + column : -1;
  }

  /** Returns a cell's size on the map from west to east [m]. */
  double width(int cell) {
    return widths[cells.row(cell)];
  }

  /** Returns the cells' size on the map from south to north [m]. */
  double height() {
    return height;
  }

  /** Returns a cell's area on the ground [m2]. */
  double area(int cell) {
    return width(cell) * height * cells.extent().areaScale(cells.row(cell), cells.column(cell));
  }

  /** Returns the distance to a neighbour's centre [m]. */
  double distance(int row, int column, int direction) {
    return length(row, column, WAYS[direction].right(), WAYS[direction].down());
  }

  /** Returns the length [m] of an offset from a cell that is given in columns and rows. */
  double length(int row, int column, double columns, double rows) {
    double x = columns * widths[row];
    double y = rows * height;
    return Math.sqrt(x * x + y * y) * cells.extent().lengthScale(row, column, columns, rows);
  }
}
