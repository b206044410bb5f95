package org.thalweg.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.Extent;
import org.thalweg.model.Grid;
import org.thalweg.model.Raster;

/**
 * Noise of variance 1 that is correlated in time and over the places of a grid.
 *
 * <p>Independent numbers stand on a lattice in space and time, and are blended with the square
 * roots of linear weights. That keeps the variance, and leaves a correlation of pi / 8, or about 1
 * / e, one spacing apart. Neighbouring cells share a patch, which has one value.
 */
final class NoiseField {
  private static final int PATCHES_PER_SPACING = 5;

  /** The correlation between the nodes of a network, whose positions are not known. */
  private static final double AMONG_NODES = 0.7;

  private static final double GOLDEN_SHARE = 0.6180339887498949;

  /** The patch of each place. */
  final int[] patchOf;

  private final List<int[]> knots = new ArrayList<>();
  private final List<double[]> weights = new ArrayList<>();
  private int knotCount = 1;

  /** Lays a lattice with that spacing [km] over a grid. */
  NoiseField(Grid grid, double distance) {
    patchOf = new int[grid.size()];
    if (grid instanceof Raster raster) {
      cover(raster, distance);
    } else if (grid.size() == 1) {
      knots.add(new int[] {0});
      weights.add(new double[] {1});
    } else {
      for (int place = 0; place < grid.size(); place++) {
        patchOf[place] = place;
        knots.add(new int[] {0, knotCount++});
        weights.add(new double[] {Math.sqrt(AMONG_NODES), Math.sqrt(1 - AMONG_NODES)});
      }
    }
  }

  /** Returns the width and the height of the cells in the middle of a grid [km]. */
  static double[] cellSides(Extent extent) {
    int row = extent.rows() / 2;
    double side = extent.cellSize() / 1000;
    if (extent.geographic()) {
      double height = Math.toRadians(side) * Extent.EARTH_RADIUS;
      return new double[] {height * StrictMath.cos(Math.toRadians(extent.y(row))), height};
    }
    side *= Math.sqrt(extent.areaScale(row, extent.columns() / 2));
    return new double[] {side, side};
  }

  private void cover(Raster raster, double distance) {
    double[] sides = cellSides(raster.extent());
    int across = (int) Math.max(1, distance / PATCHES_PER_SPACING / sides[0]);
    int down = (int) Math.max(1, distance / PATCHES_PER_SPACING / sides[1]);
    Map<List<Integer>, Integer> patches = new HashMap<>();
    Map<List<Long>, Integer> numbers = new HashMap<>();
    for (int cell = 0; cell < patchOf.length; cell++) {
      List<Integer> patch = List.of(raster.column(cell) / across, raster.row(cell) / down);
      if (patches.putIfAbsent(patch, patches.size()) == null) {
        addPatch(
            (patch.get(0) + 0.5) * across * sides[0] / distance,
            (patch.get(1) + 0.5) * down * sides[1] / distance,
            numbers);
      }
      patchOf[cell] = patches.get(patch);
    }
    knotCount = numbers.size();
  }

  private void addPatch(double x, double y, Map<List<Long>, Integer> numbers) {
    int[] corners = new int[4];
    double[] shares = new double[4];
    for (int corner = 0; corner < 4; corner++) {
      long column = (long) x + corner % 2;
      long row = (long) y + corner / 2;
      numbers.putIfAbsent(List.of(column, row), numbers.size());
      corners[corner] = numbers.get(List.of(column, row));
      shares[corner] =
          Math.sqrt((1 - Math.abs(x - (double) column)) * (1 - Math.abs(y - (double) row)));
    }
    knots.add(corners);
    weights.add(shares);
  }

  int patches() {
    return knots.size();
  }

  /**
   * Writes a member's value in each patch. Members come in pairs of opposite sign, so that chance
   * does not move their mean.
   *
   * @param time in seconds since 1970
   * @param spacing of the lattice in time [s], or 0 if no two times are to be alike
   */
  void fill(Noise noise, int member, long time, double spacing, double[] into) {
    int pair = member / 2;
    int sign = 1 - 2 * (member % 2);
    Noise own = noise.at(pair);
    if (knotCount == 1) {
      into[0] = sign * atKnot(own, pair, time, spacing);
      return;
    }
    double[] values = new double[knotCount];
    Arrays.setAll(values, knot -> sign * atKnot(own.at(knot), pair, time, spacing));
    for (int patch = 0; patch < knots.size(); patch++) {
      int[] corners = knots.get(patch);
      double[] shares = weights.get(patch);
      into[patch] = 0;
      for (int corner = 0; corner < corners.length; corner++) {
        into[patch] += shares[corner] * values[corners[corner]];
      }
    }
  }

  /** The members' lattices are shifted against each other, so that no date is special. */
  private static double atKnot(Noise noise, int pair, long time, double spacing) {
    if (spacing == 0) {
      return noise.normal(time);
    }
    double position = (double) time / spacing + pair * GOLDEN_SHARE;
    double before = Math.floor(position);
    double share = position - before;
    return Math.sqrt(1 - share) * noise.normal((long) before)
        + Math.sqrt(share) * noise.normal((long) before + 1);
  }
}
