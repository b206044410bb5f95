package org.thalweg.report.plot;

import java.util.HashSet;
import java.util.Set;

/** One series of a chart. */
record Trace(String label, Style style, double[] x, double[] y, String colour) {
  enum Style {
    LINE,
    DASHED,
    /** A line with a dot on each point. */
    DOTTED,
    POINTS,
    AREA,
    /** The first half of the points is its lower edge, and the second its upper. */
    BAND
  }

  Trace {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values do not go with " + y.length);
    }
  }

  void draw(Markup svg, Scale horizontal, Scale vertical) {
    if (style == Style.BAND) {
      draw(svg, outline(horizontal, vertical));
      return;
    }
    draw(svg, style == Style.POINTS ? dots(horizontal, vertical) : curve(horizontal, vertical));
    if (style == Style.DOTTED) {
      svg.leaf("path", "d", dots(horizontal, vertical), "style", "stroke-width:6;stroke:" + colour);
    }
  }

  boolean hasDots() {
    return style == Style.POINTS || style == Style.DOTTED;
  }

  /** Draws the sample that stands before the label in the legend. */
  void drawKey(Markup svg, double left, double middle) {
    StringBuilder path = new StringBuilder();
    draw(
        svg,
        switch (style) {
          case POINTS -> Markup.point(path, 'M', left + 9, middle).append("h0");
          case AREA, BAND -> Markup.point(path, 'M', left, middle - 5).append("h18v10h-18z");
          default -> Markup.point(path, 'M', left, middle).append("h18");
        });
  }

  private void draw(Markup svg, CharSequence path) {
    String look =
        switch (style) {
          case LINE, DOTTED -> "fill:none;stroke-width:1.4;stroke:";
          case DASHED -> "fill:none;stroke-width:1.6;stroke-dasharray:6 5;stroke:";
          case POINTS -> "fill:none;stroke-width:4.5;opacity:.55;stroke:";
          case AREA -> "opacity:.4;fill:";
          case BAND -> "opacity:.22;fill:";
        };
    svg.leaf("path", "d", path, "style", look + colour);
  }

  /** Makes one dot for each pixel that has any points. */
  private StringBuilder dots(Scale horizontal, Scale vertical) {
    StringBuilder path = new StringBuilder();
    Set<Long> taken = new HashSet<>();
    for (int i = 0; i < x.length; i++) {
      double across = horizontal.pixel(x[i]);
      double up = vertical.pixel(y[i]);
      if (Double.isFinite(across + up) && taken.add(((long) across << 20) + (long) up)) {
        Markup.point(path, 'M', across, up).append("h0");
      }
    }
    return path;
  }

  /** Goes along the lower edge and back along the upper, once for each stretch between gaps. */
  private StringBuilder outline(Scale horizontal, Scale vertical) {
    StringBuilder path = new StringBuilder();
    int half = x.length / 2;
    for (int start = 0, end = 0; start < half; start = ++end) {
      for (;
          end < half && Double.isFinite(vertical.pixel(y[end]) + vertical.pixel(y[half + end]));
          end++) {
        Markup.point(
            path, end == start ? 'M' : 'L', horizontal.pixel(x[end]), vertical.pixel(y[end]));
      }
      for (int i = half + end - 1; i >= half + start; i--) {
        Markup.point(path, 'L', horizontal.pixel(x[i]), vertical.pixel(y[i]));
      }
    }
    return path;
  }

  private StringBuilder curve(Scale horizontal, Scale vertical) {
    double[] across = new double[x.length];
    double[] up = new double[x.length];
    StringBuilder path = new StringBuilder();
    int start = 0;
    for (int i = 0; i <= x.length; i++) {
      if (i < x.length) {
        across[i] = horizontal.pixel(x[i]);
        up[i] = vertical.pixel(y[i]);
      }
      if (i == x.length || !Double.isFinite(across[i] + up[i])) {
        if (start < i) {
          boolean area = style == Style.AREA;
          Markup.point(path, 'M', across[start], area ? vertical.fromPixel() : up[start]);
          appendThinned(path, across, up, start, i);
          Markup.point(path, 'L', across[i - 1], area ? vertical.fromPixel() : up[i - 1]);
        }
        start = i + 1;
      }
    }
    return path;
  }

  /** Keeps only the highest and the lowest of consecutive points that share a column of pixels. */
  private static void appendThinned(
      StringBuilder path, double[] across, double[] up, int from, int to) {
    int i = from;
    while (i < to) {
      int column = (int) across[i];
      int low = i;
      int high = i;
      for (; i < to && (int) across[i] == column; i++) {
        low = up[i] < up[low] ? i : low;
        high = up[i] >= up[high] ? i : high;
      }
      Markup.point(path, 'L', across[Math.min(low, high)], up[Math.min(low, high)]);
      if (low != high) {
        Markup.point(path, 'L', across[Math.max(low, high)], up[Math.max(low, high)]);
      }
    }
  }
}
