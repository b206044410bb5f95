package org.thalweg.report;

import java.util.Locale;
import org.thalweg.model.Extent;
import org.thalweg.model.Terrain;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;
import org.thalweg.report.plot.Png;

/**
 * A terrain tinted by height and lit from the north-west. Its colours are pale, under the rivers.
 */
final class ShadedRelief {
  private static final int[][] RAMP = {
    {188, 217, 176}, {226, 231, 190}, {233, 212, 172}, {214, 190, 172}, {246, 243, 240}
  };
  private static final int TINTS = 17;
  private static final int SHADES = 15;
  private static final double KEY_HEIGHT = 119;

  private final Extent extent;
  private final float[] heights;
  private final double lowest;
  private final double highest;

  ShadedRelief(Terrain terrain) {
    extent = terrain.extent();
    heights = terrain.heights();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (float height : heights) {
      least = height < least ? height : least;
      most = height > most ? height : most;
    }
    lowest = least;
    highest = most;
  }

  /**
   * Returns the picture, with a pixel for each cell. Shades are scaled to the basin's own slopes.
   */
  String url() {
    double[] rises = new double[heights.length];
    double squares = 0;
    int count = 0;
    for (int at = 0; at < heights.length; at++) {
      if (!Float.isNaN(heights[at])) {
        rises[at] = beside(at, 0, 1) - beside(at, 0, -1) + beside(at, 1, 0) - beside(at, -1, 0);
        squares += rises[at] * rises[at];
        count++;
      }
    }
    double usual = Math.max(Math.sqrt(squares / count), 1e-9);
    byte[] pixels = new byte[heights.length];
    for (int at = 0; at < heights.length; at++) {
      if (!Float.isNaN(heights[at])) {
        int tint = (int) ((TINTS - 0.01) * (heights[at] - lowest) / Math.max(highest - lowest, 1));
        double light = rises[at] / (Math.abs(rises[at]) + 1.5 * usual);
        pixels[at] = (byte) (1 + tint * SHADES + (int) (SHADES * (light + 1) / 2));
      }
    }
    return Png.url(extent.columns(), pixels, palette());
  }

  /** Returns a neighbour's height, or the cell's own outside the basin. */
  private double beside(int at, int down, int right) {
    int row = at / extent.columns() + down;
    int column = at % extent.columns() + right;
    boolean inside = row >= 0 && row < extent.rows() && column >= 0 && column < extent.columns();
    float height = inside ? heights[row * extent.columns() + column] : Float.NaN;
    return Float.isNaN(height) ? heights[at] : height;
  }

  private static byte[] palette() {
    byte[] palette = new byte[3 * (1 + TINTS * SHADES)];
    for (int i = 3; i < palette.length; i++) {
      int colour = i / 3 - 1;
      double light = 2.0 * (colour % SHADES) / (SHADES - 1) - 1;
      int plain = channel(colour / SHADES, i % 3);
      palette[i] = (byte) (int) (plain + light * (light < 0 ? 0.42 * plain : 0.6 * (255 - plain)));
    }
    return palette;
  }

  private static int channel(int tint, int channel) {
    double along = tint * (RAMP.length - 1.0) / (TINTS - 1);
    int below = Math.min((int) along, RAMP.length - 2);
    int from = RAMP[below][channel];
    return from + (int) ((along - below) * (RAMP[below + 1][channel] - from));
  }

  /** Draws the scale of the tints, down from a point. */
  void drawKey(double left, double top, Markup svg) {
    double step = KEY_HEIGHT / TINTS;
    for (int tint = 0; tint < TINTS; tint++) {
      String colour =
          String.format(
              Locale.ROOT, "#%02x%02x%02x", channel(tint, 0), channel(tint, 1), channel(tint, 2));
      double y = top + KEY_HEIGHT - (tint + 1) * step;
      svg.leaf("rect", "x", left, "y", y, "width", 12, "height", step + 0.5, "fill", colour);
    }
    svg.element("text", Figures.fixed(highest, 0) + " m", "x", left + 17, "y", top + 9);
    svg.element("text", Figures.fixed(lowest, 0) + " m", "x", left + 17, "y", top + KEY_HEIGHT);
  }
}
