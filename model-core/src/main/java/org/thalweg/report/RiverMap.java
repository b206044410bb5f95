package org.thalweg.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Diagram;
import org.thalweg.model.Diagram.Edge;
import org.thalweg.model.Diagram.Node;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.model.Setup;
import org.thalweg.model.Terrain;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.Figures;
import org.thalweg.report.plot.Markup;

/** Rivers on their terrain, each reach as wide as the root of the area that it drains. */
final class RiverMap {
  private static final double WIDTH = 800;
  private static final double HEIGHT = 520;
  private static final double LEFT = 76;
  private static final double TOP = 18;
  private static final double RIGHT = 110;
  private static final double BOTTOM = 66;

  /** Between the frame and what it holds. */
  private static final double PADDING = 14;

  private static final double TICK_SPACING = 170;
  private static final int ALWAYS_DRAWN = 400;
  private static final int MOST_REACHES = 3000;
  private static final int WIDTH_CLASSES = 12;
  private static final double METRES_PER_DEGREE = Math.toRadians(Extent.EARTH_RADIUS);

  private final Diagram rivers;
  private final Optional<Raster> basin;
  private final Optional<Terrain> terrain;
  private final Optional<String> system;
  private final double west;
  private final double north;
  private final double across;
  private final double down;
  private final double width;
  private final double height;

  RiverMap(Diagram rivers, Optional<Raster> basin, Setup setup) {
    this.terrain = setup.terrain();
    this.system = setup.geography().system();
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
    width = Math.max(x(box.east) + PADDING, 4 * LEFT) + RIGHT;
    height = Math.max(y(box.south) + PADDING, 2 * LEFT) + BOTTOM;
  }

  /** Returns the length of a unit of x in units of y. */
  static double squeeze(Extent extent) {
    return extent.geographic() ? StrictMath.cos(Math.toRadians(extent.y(extent.rows() / 2))) : 1;
  }

  private double x(double east) {
    return LEFT + PADDING + (east - west) * across;
  }

  private double y(double northing) {
    return TOP + PADDING + (north - northing) * down;
  }

  String svg() {
    Markup svg = Chart.canvas((int) width, (int) height);
    if (basin.isPresent()) {
      terrain.ifPresentOrElse(
          own -> drawTerrain(own, svg),
          () -> svg.leaf("path", "class", "basin", "d", outline(basin.get())));
      drawCoordinates(basin.get().extent(), svg);
      drawScaleBar(basin.get().extent(), svg);
    }
    drawReaches(svg);
    for (Node node : rivers.nodes()) {
      if (!node.group().isEmpty()) {
        drawWorks(node, svg);
      }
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

  /** Draws a triangle, which a gauge at the same node leaves visible, with the works' names. */
  private void drawWorks(Node node, Markup svg) {
    StringBuilder path = Markup.point(new StringBuilder(), 'M', x(node.x()), y(node.y()) - 11);
    svg.leaf("path", "d", path.append("l10 17h-20z"), "fill", "#26323c");
    svg.element(
        "text", node.group(), "class", "halo", "x", x(node.x()) + 12, "y", y(node.y()) + 18);
  }

  private void drawTerrain(Terrain own, Markup svg) {
    Extent extent = own.extent();
    ShadedRelief relief = new ShadedRelief(own);
    double tall = extent.rows() * extent.cellSize();
    svg.leaf(
        "image",
        "class",
        "terrain",
        "href",
        relief.url(),
        "preserveAspectRatio",
        "none",
        "x",
        x(extent.west()),
        "y",
        y(extent.south() + tall),
        "width",
        extent.columns() * extent.cellSize() * across,
        "height",
        tall * down);
    relief.drawKey(width - RIGHT + 18, TOP, svg);
  }

  /** Draws the frame, and lines at round coordinates of the maps. */
  private void drawCoordinates(Extent extent, Markup svg) {
    double right = width - RIGHT;
    double floor = height - BOTTOM;
    StringBuilder lines = new StringBuilder();
    svg.open("g", "class", "coordinates");
    double step = round(TICK_SPACING / across);
    for (long i = (long) Math.ceil((west - PADDING / across) / step); x(i * step) < right; i++) {
      Markup.point(Markup.point(lines, 'M', x(i * step), TOP), 'L', x(i * step), floor);
      String label = coordinate(i * step, extent, "E", "W");
      svg.element("text", label, "x", x(i * step), "y", floor + 16, "text-anchor", "middle");
    }
    step = round(TICK_SPACING / down);
    for (long i = (long) Math.floor((north + PADDING / down) / step); y(i * step) < floor; i--) {
      Markup.point(Markup.point(lines, 'M', LEFT, y(i * step)), 'L', right, y(i * step));
      String label = coordinate(i * step, extent, "N", "S");
      svg.element("text", label, "x", LEFT - 6, "y", y(i * step) + 4, "text-anchor", "end");
    }
    svg.leaf("path", "d", lines);
    svg.leaf("rect", "x", LEFT, "y", TOP, "width", right - LEFT, "height", floor - TOP);
    List<String> caption = new ArrayList<>();
    if (!extent.geographic()) {
      caption.add("x and y in " + extent.distortion().unit());
    }
    system.filter(name -> name.matches("\\w+:\\d+")).ifPresent(caption::add);
    svg.element(
        "text", String.join(", ", caption), "x", width - 8, "y", height - 14, "text-anchor", "end");
    svg.close("g");
  }

  private static String coordinate(double value, Extent extent, String positive, String negative) {
    return extent.geographic()
        ? Figures.significant(Math.abs(value), 9) + "\u00B0" + (value < 0 ? negative : positive)
        : Figures.fixed(value, 0);
  }

  /** Returns the largest number up to another that is 1, 2 or 5 times a power of ten. */
  private static double round(double most) {
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(most)));
    return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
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
    double metres =
        extent.geographic()
            ? METRES_PER_DEGREE
            : extent.lengthScale(extent.rows() / 2, extent.columns() / 2, 0, 1);
    double pixelsPerKilometre = 1000 * down / metres;
    double kilometres = round(120 / pixelsPerKilometre);
    double end = LEFT + kilometres * pixelsPerKilometre;
    double y = height - 18;
    svg.leaf("line", "class", "scale", "x1", LEFT, "x2", end, "y1", y, "y2", y);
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
