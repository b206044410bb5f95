package org.thalweg.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.thalweg.report.plot.Trace.Style;

/**
 * Series on a pair of axes, each in the colour of its position. NaN is a gap, and an empty label no
 * key.
 */
public final class Chart {
  // Okabe and Ito's colours, which colour-blind readers can tell apart.
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");
  private static final String INK = "#26323c";
  private static final String FAINT_INK = "#5d6b78";
  private static final String GRID = "#e3e8ec";
  private static final double LEFT = 66;
  private static final double RIGHT = 24;
  private static final double BOTTOM = 46;
  private static final double LINE_HEIGHT = 20;
  private static final double LETTER_WIDTH = 6.8;

  private final String title;
  private final ChartAxis horizontal;
  private final ChartAxis vertical;
  private final List<Trace> traces = new ArrayList<>();
  private int width = 860;
  private int height = 440;

  public Chart(String title, ChartAxis horizontal, ChartAxis vertical) {
    this.title = title;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Sets the size [px]. */
  public Chart size(int width, int height) {
    this.width = width;
    this.height = height;
    return this;
  }

  public Chart line(String label, double[] x, double[] y) {
    return add(label, Style.LINE, x, y);
  }

  public Chart dashed(String label, double[] x, double[] y) {
    return add(label, Style.DASHED, x, y);
  }

  public Chart points(String label, double[] x, double[] y) {
    return add(label, Style.POINTS, x, y);
  }

  /** Adds a series that is filled down to the horizontal axis. */
  public Chart area(String label, double[] x, double[] y) {
    return add(label, Style.AREA, x, y);
  }

  /** Adds a translucent band in the colour of the next series. Bands darken where they overlap. */
  public Chart band(String label, double[] x, double[] lower, double[] upper) {
    return add(label, Style.BAND, joined(x, x), joined(lower, upper));
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** Adds a line in the dark colour that is kept for observations. */
  public Chart observed(String label, double[] x, double[] y) {
    traces.add(new Trace(label, Style.LINE, x, y, INK));
    return this;
  }

  /** Puts a dot on each point of the line that was added last. */
  public Chart dotted() {
    Trace line = traces.remove(traces.size() - 1);
    traces.add(new Trace(line.label(), Style.DOTTED, line.x(), line.y(), line.colour()));
    return this;
  }

  private Chart add(String label, Style style, double[] x, double[] y) {
    int taken = (int) traces.stream().filter(trace -> trace.style() != Style.BAND).count();
    traces.add(new Trace(label, style, x, y, COLOURS.get(taken % COLOURS.size())));
    return this;
  }

  /** Returns an SVG document, which can also stand inside HTML. */
  public String svg() {
    return stack(List.of(this));
  }

  /** Returns an SVG document with charts one below the other. */
  public static String stack(List<Chart> charts) {
    int width = charts.stream().mapToInt(chart -> chart.width).max().orElse(0);
    int height = charts.stream().mapToInt(chart -> chart.height).sum();
    Markup svg = canvas(width, height);
    int top = 0;
    for (Chart chart : charts) {
      svg.open("g", "transform", "translate(0 " + top + ")");
      chart.draw(svg);
      svg.close("g");
      top += chart.height;
    }
    return svg.close("svg").raw("\n").toString();
  }

  /** Opens an {@code svg} element of a size [px], with a white ground and the charts' type. */
  public static Markup canvas(int width, int height) {
    return new Markup()
        .open(
            "svg",
            "xmlns",
            "http://www.w3.org/2000/svg",
            "viewBox",
            "0 0 " + width + " " + height,
            "width",
            width,
            "height",
            height,
            "style",
            "font:12px system-ui,sans-serif;stroke-linecap:round;stroke-linejoin:round;fill:" + INK)
        .leaf("rect", "width", width, "height", height, "fill", "#fff");
  }

  private void draw(Markup svg) {
    double top = LINE_HEIGHT * 0.75;
    if (!title.isEmpty()) {
      svg.element("text", title, "x", LEFT, "y", 22, "style", "font-size:15px;font-weight:600");
      top += LINE_HEIGHT * 1.25;
    }
    top = drawLegend(svg, top);
    double margin = traces.stream().anyMatch(Trace::hasDots) ? 0.02 : 0;
    List<double[]> xs = traces.stream().map(Trace::x).toList();
    List<double[]> ys = traces.stream().map(Trace::y).toList();
    Scale across = Scale.fit(horizontal, xs, margin, LEFT, width - RIGHT);
    Scale up = Scale.fit(vertical, ys, 0.04, height - BOTTOM, top);
    drawAxes(svg, across, up);
    for (Trace trace : traces) {
      trace.draw(svg, across, up);
    }
  }

  /** Returns where the plot may start. */
  private double drawLegend(Markup svg, double top) {
    double x = LEFT;
    double y = top;
    for (Trace trace : traces) {
      if (!trace.label().isEmpty()) {
        double length = 24 + LETTER_WIDTH * trace.label().length();
        if (x > LEFT && x + length > width) {
          x = LEFT;
          y += LINE_HEIGHT;
        }
        trace.drawKey(svg, x, y);
        for (Trace under : traces.subList(0, traces.indexOf(trace))) {
          if (trace.style() == Style.BAND && under.style() == Style.BAND) {
            under.drawKey(svg, x, y);
          }
        }
        svg.element("text", trace.label(), "x", x + 24, "y", y + 4);
        x += length + 16;
      }
    }
    return x > LEFT ? y + LINE_HEIGHT * 0.75 : top;
  }

  private void drawAxes(Markup svg, Scale across, Scale up) {
    double floor = up.fromPixel();
    StringBuilder grid = new StringBuilder();
    svg.open("g", "fill", FAINT_INK, "text-anchor", "middle");
    for (Scale.Tick tick : across.ticks()) {
      Markup.point(Markup.point(grid, 'M', tick.pixel(), floor), 'L', tick.pixel(), up.toPixel());
      svg.element("text", tick.label(), "x", tick.pixel(), "y", floor + 17);
    }
    for (Scale.Tick tick : up.ticks()) {
      Markup.point(Markup.point(grid, 'M', LEFT, tick.pixel()), 'L', width - RIGHT, tick.pixel());
      svg.element("text", tick.label(), "x", LEFT - 7, "y", tick.pixel() + 4, "text-anchor", "end");
    }
    svg.element("text", horizontal.label(), "x", (LEFT + width - RIGHT) / 2, "y", floor + 37);
    double middle = (floor + up.toPixel()) / 2;
    svg.element("text", vertical.label(), "x", -middle, "y", 15, "transform", "rotate(-90)");
    svg.close("g").leaf("path", "d", grid, "stroke", GRID);
    svg.leaf(
        "line", "x1", LEFT, "x2", width - RIGHT, "y1", floor, "y2", floor, "stroke", FAINT_INK);
  }
}
