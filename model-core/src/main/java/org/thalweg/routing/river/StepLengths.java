package org.thalweg.routing.river;

import java.util.HashMap;
import java.util.Map;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.numerics.SineAndCosine;

/** The distances between the centres of neighbouring cells. */
final class StepLengths {
  private final Raster grid;
  private final Map<Double, SineAndCosine> angles = new HashMap<>();

  StepLengths(Raster grid) {
    this.grid = grid;
  }

  /** Returns the length of a step from a cell [m]. */
  double from(int cell, Direction way) {
    Extent extent = grid.extent();
    if (!extent.geographic()) {
      return extent.cellSize()
          * (way.down() != 0 && way.right() != 0 ? Math.sqrt(2) : 1)
          * extent.lengthScale(grid.row(cell), grid.column(cell), way.right(), way.down());
    }
    SineAndCosine lat1 = angle(extent.y(grid.row(cell)));
    SineAndCosine lon1 = angle(extent.x(grid.column(cell)));
    SineAndCosine lat2 = angle(extent.y(grid.row(cell) + way.down()));
    SineAndCosine lon2 = angle(extent.x(grid.column(cell) + way.right()));
    // mHM's form of the law of cosines. Over one cell, its last bit moves the length by 1e-8.
    double cosine =
        lat1.cos() * lon1.cos() * lat2.cos() * lon2.cos()
            + lat1.cos() * lon1.sin() * lat2.cos() * lon2.sin()
            + lat1.sin() * lat2.sin();
    return Extent.EARTH_RADIUS * StrictMath.acos(Math.min(cosine, 1));
  }

  private SineAndCosine angle(double degrees) {
    return angles.computeIfAbsent(Math.PI / 180 * degrees, SineAndCosine::ofRadians);
  }
}
