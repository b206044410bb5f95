package org.thalweg.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Diagram;
import org.thalweg.model.Diagram.Edge;
import org.thalweg.model.Diagram.Node;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** Rivers on their basin, each reach as wide as the root of the area that it drains. */
final class RiverMap {
  private static final double WIDTH = 900;
  private static final double HEIGHT = 520;
  private static final double MARGIN = 36;
  private static final int ALWAYS_DRAWN = 400;
  private static final int MOST_REACHES = 3000;
  private static final int WIDTH_CLASSES = 12;
  private static final double METRES_PER_DEGREE = Math.toRadians(Extent.EARTH_RADIUS);

  private final Diagram rivers;
  private final Optional<Raster> basin;
  private final double west;
  private final double north;
  private final double across;
  private final double down;
  private final double width;
  private final double height;

  RiverMap(Diagram rivers, Optional<Raster> basin) {
    this.rivers = rivers;
    this.basin = basin;
    Box box = new Box();
    for (Node node : rivers.nodes()) {
      box.include(node.x(), node.y(), 0);
    }
    double squeeze = 1;
    if (basin.isPresent()) {
      Raster raster = basin.get();
      Extent extent = raster.extent();
      for (int cell = 0; cell < raster.size(); cell++) {
        box.include(
            extent.x(raster.column(cell)), extent.y(raster.row(cell)), extent.cellSize() / 2);
      }
      squeeze = squeeze(extent);
    }
    double fit =
        Math.min(WIDTH / (squeeze * (box.east - box.west)), HEIGHT / (box.north - box.south));
    down = Double.isFinite(fit) ? fit : 1;
    across = down * squeeze;
    west = box.west;
    north = box.north;
    width = Math.max(x(box.east) + 3 * MARGIN, 8 * MARGIN);
    height = y(box.south) + MARGIN;
  }

  /** Returns the length of a unit of x in units of y. */
  static double squeeze(Extent extent) {
    return extent.geographic() ? StrictMath.cos(Math.toRadians(extent.y(extent.rows() / 2))) : 1;
  }

  private double x(double east) {
    return MARGIN + (east - west) * across;
  }

  private double y(double northing) {
    return MARGIN / 3 + (north - northing) * down;
  }

  String svg() {
    Markup svg = Chart.canvas((int) width, (int) height);
    if (basin.isPresent()) {
      svg.leaf("path", "class", "basin", "d", outline(basin.get()));
      drawScaleBar(basin.get().extent(), svg);
    }
    drawReaches(svg);
    for (Node node : rivers.nodes()) {
      boolean gauge = node.kind().equals("gauge");
      if (gauge || node.kind().equals("outlet")) {
        svg.leaf(
            "circle",
            "class",
            node.kind(),
            "cx",
            x(node.x()),
            "cy",
            y(node.y()),
            "r",
            gauge ? 5 : 3);
        svg.element(
            "text", node.label(), "class", "halo", "x", x(node.x()) + 9, "y", y(node.y()) + 4);
      }
    }
    return svg.close("svg").toString();
  }

  /** Returns a rectangle for each run of active cells in a row. */
  private StringBuilder outline(Raster raster) {
    Extent extent = raster.extent();
    double half = extent.cellSize() / 2;
    StringBuilder path = new StringBuilder();
    int first = 0;
    for (int cell = 0; cell < raster.size(); cell++) {
      if (raster.cellAt(raster.row(cell), raster.column(cell) + 1) < 0) {
        double left = x(extent.x(raster.column(first)) - half);
        double right = x(extent.x(raster.column(cell)) + half);
        double top = y(extent.y(raster.row(cell)) + half);
        double bottom = y(extent.y(raster.row(cell)) - half);
        Markup.point(Markup.point(path, 'M', left, top), 'L', right, top);
        Markup.point(Markup.point(path, 'L', right, bottom), 'L', left, bottom).append('z');
        first = cell + 1;
      }
    }
    return path;
  }

  private void drawReaches(Markup svg) {
    List<Edge> edges = rivers.edges();
    double[] areas = new double[edges.size()];
    for (int i = 0; i < areas.length; i++) {
      areas[i] = edges.get(i).weight();
    }
    Arrays.sort(areas);
    // On a fine grid, the headwater reaches would hide the rivers.
    int drawn = Math.min(ALWAYS_DRAWN + areas.length / 8, MOST_REACHES);
    double tooSmall = areas.length > drawn ? areas[areas.length - drawn - 1] : -1;
    StringBuilder[] paths = new StringBuilder[WIDTH_CLASSES + 1];
    Arrays.setAll(paths, rank -> new StringBuilder());
    for (Edge edge : edges) {
      if (edge.weight() > tooSmall) {
        Node from = rivers.nodes().get(edge.from());
        Node to = rivers.nodes().get(edge.to());
        StringBuilder path =
            paths[(int) (WIDTH_CLASSES * Math.sqrt(edge.weight() / areas[areas.length - 1]))];
        Markup.point(Markup.point(path, 'M', x(from.x()), y(from.y())), 'L', x(to.x()), y(to.y()));
      }
    }
    for (int rank = 0; rank < paths.length; rank++) {
      svg.leaf("path", "class", "river", "d", paths[rank], "stroke-width", 0.5 + 0.4 * rank);
    }
  }

  private void drawScaleBar(Extent extent, Markup svg) {
    double pixelsPerKilometre = 1000 * down / (extent.geographic() ? METRES_PER_DEGREE : 1);
    double longest = 150 / pixelsPerKilometre;
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(longest)));
    double kilometres = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
    double end = MARGIN + kilometres * pixelsPerKilometre;
    double y = height - MARGIN / 3;
    svg.leaf("line", "class", "scale", "x1", MARGIN, "x2", end, "y1", y, "y2", y);
    svg.element("text", Figures.significant(kilometres, 1) + " km", "x", end + 8, "y", y + 4);
  }

  /** The smallest rectangle around what has been included. */
  private static final class Box {
    private double west = Double.POSITIVE_INFINITY;
    private double east = Double.NEGATIVE_INFINITY;
    private double south = Double.POSITIVE_INFINITY;
    private double north = Double.NEGATIVE_INFINITY;

    void include(double x, double y, double reach) {
      west = Math.min(west, x - reach);
      east = Math.max(east, x + reach);
      south = Math.min(south, y - reach);
      north = Math.max(north, y + reach);
    }
  }
}
