package org.thalweg.gridded.cell;

import java.util.stream.IntStream;
import org.thalweg.numerics.Elementary;

/**
 * The integral of exp(-c / cos a) over angles a from 0 to pi/2, by mHM's own approximation, which
 * its neutron counts depend on in the fourth digit: a table of coarse trapezoid sums, and a fitted
 * curve beyond it.
 */
final class EscapeIntegral {
  private static final double TABLE_END = 20;
  private static final int INTERVALS = 10_000;
  private static final double SPACING = TABLE_END / INTERVALS;
  private static final int DEEPEST_LEVEL = 10;
  private static final double TOLERANCE = 0.001;
  private static final double RIGHT_ANGLE = Math.PI / 2;

  /** The range is cut into this many finest pieces. */
  private static final int PIECES = 2 << DEEPEST_LEVEL;

  private static final double[] SECANTS =
      IntStream.range(0, PIECES)
          .mapToDouble(i -> 1 / StrictMath.cos(RIGHT_ANGLE * i / PIECES))
          .toArray();
  private static final double[] TABLE =
      IntStream.rangeClosed(0, INTERVALS).mapToDouble(i -> integrate(i * SPACING)).toArray();

  private EscapeIntegral() {}

  static double at(double c) {
    if (c >= TABLE_END) {
      return RIGHT_ANGLE * Elementary.exp(-1.57406 * Elementary.pow(c, 0.815488));
    }
    double position = c / SPACING;
    int below = Math.max(0, Math.min((int) position, INTERVALS - 1));
    return TABLE[below] + (position - below) * (TABLE[below + 1] - TABLE[below]);
  }

  private static double integrate(double c) {
    double middle = integrand(c, PIECES / 2);
    return piece(c, 0, 0, integrand(c, 0), middle) + piece(c, PIECES / 2, 0, middle, 0);
  }

  private static double piece(double c, int start, int level, double left, double right) {
    int length = (PIECES / 2) >> level;
    double width = RIGHT_ANGLE * length / PIECES;
    if (level == DEEPEST_LEVEL || width * Math.abs(right - left) <= TOLERANCE / (1 << level)) {
      return width * (left + right) / 2;
    }
    double middle = integrand(c, start + length / 2);
    return piece(c, start, level + 1, left, middle)
        + piece(c, start + length / 2, level + 1, middle, right);
  }

  private static double integrand(double c, int point) {
    return Elementary.exp(-c * SECANTS[point]);
  }
}
