package org.thalweg.report;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.Diagram;
import org.thalweg.model.Diagram.Node;
import org.thalweg.report.Layers.Place;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.Markup;

/** A graph as boxes and arrows, with water running down the page and a tint for each group. */
final class Flowchart {
  private static final int MOST_NODES = 300;
  private static final int MOST_EDGES = 900;
  private static final int LONGEST_LABEL = 32;
  private static final int TINTS = 6;
  private static final double LETTER_WIDTH = 7.2;
  private static final double BOX_HEIGHT = 40;
  private static final double ROW_HEIGHT = 84;
  private static final double ARROW = 7;
  private static final double[] LABEL_SHIFTS = {0, -12, 12};

  private final Diagram graph;
  private final Layers layers;
  private final List<Label> labels = new ArrayList<>();
  private final List<String> groups = new ArrayList<>();

  private record Label(double x, double y, double halfWidth) {}

  private Flowchart(Diagram graph) {
    this.graph = graph;
    double[] widths = new double[graph.nodes().size()];
    for (int i = 0; i < widths.length; i++) {
      Node node = graph.nodes().get(i);
      int letters = Math.max(heading(node).length(), subheading(node).length() * 6 / 7);
      widths[i] = Math.max(64, 22 + LETTER_WIDTH * letters);
      if (!node.group().isEmpty() && !groups.contains(node.group())) {
        groups.add(node.group());
      }
    }
    this.layers = new Layers(widths, graph.edges());
  }

  static void write(String heading, Diagram graph, Markup page) {
    Html.section(heading, page);
    if (graph.nodes().size() > MOST_NODES || graph.edges().size() > MOST_EDGES) {
      Html.hint("With " + graph.nodes().size() + " parts, it is too large to draw.", page);
    } else {
      new Flowchart(graph).write(page);
    }
    page.close("section");
  }

  private void write(Markup page) {
    page.open("p", "class", "groups");
    for (String group : groups) {
      page.element("span", group, "class", tint(group));
    }
    Markup svg = Chart.canvas((int) layers.width(), (int) (layers.rows() * ROW_HEIGHT - 30));
    for (int edge = 0; edge < graph.edges().size(); edge++) {
      drawEdge(layers.route(edge), svg);
    }
    for (int node = 0; node < graph.nodes().size(); node++) {
      drawNode(graph.nodes().get(node), layers.node(node), svg);
    }
    for (int edge = 0; edge < graph.edges().size(); edge++) {
      drawLabel(graph.edges().get(edge).label(), layers.route(edge), svg);
    }
    page.close("p")
        .open("div", "class", "scroll flowchart", "style", "--width:" + layers.width() + "px");
    page.raw(svg.close("svg").toString()).close("div");
  }

  private static String heading(Node node) {
    return shortened(node.label().isEmpty() ? node.kind() : node.label());
  }

  private static String subheading(Node node) {
    boolean plain = node.label().isEmpty() || isTerminal(node) || node.kind().equals("node");
    return plain ? "" : shortened(node.kind().replace('_', ' '));
  }

  private static boolean isTerminal(Node node) {
    return node.kind().equals("forcing") || node.kind().equals("outlet");
  }

  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "\u2026";
  }

  private String tint(String group) {
    return group.isEmpty() ? "tint" : "tint tint" + groups.indexOf(group) % TINTS;
  }

  private static double middle(Place place) {
    return place.row() * ROW_HEIGHT + BOX_HEIGHT / 2 + 6;
  }

  private void drawNode(Node node, Place place, Markup svg) {
    double y = middle(place);
    svg.open("g", "class", tint(node.group()), "transform", "translate(" + (int) place.x() + ")");
    svg.element("title", (node.group() + " " + node.label() + " (" + node.kind() + ")").strip());
    double corner = isTerminal(node) ? BOX_HEIGHT / 2 : 5;
    double width = place.width();
    svg.leaf(
        "rect",
        "x",
        -width / 2,
        "y",
        y - BOX_HEIGHT / 2,
        "width",
        width,
        "height",
        BOX_HEIGHT,
        "rx",
        corner);
    svg.element(
        "text", heading(node), "class", "name", "y", subheading(node).isEmpty() ? y + 4 : y - 2);
    svg.element("text", subheading(node), "class", "kind", "y", y + 12).close("g");
  }

  private static void drawEdge(List<Place> route, Markup svg) {
    int last = route.size() - 1;
    double direction = route.get(last).row() < route.get(0).row() ? -1 : 1;
    double x = port(route.get(0), route.get(1), direction);
    double y = middle(route.get(0)) + direction * BOX_HEIGHT / 2;
    StringBuilder path = Markup.point(new StringBuilder(), 'M', x, y);
    for (int i = 1; i <= last; i++) {
      double nextX = port(route.get(i), route.get(i - 1), direction);
      double nextY = middle(route.get(i)) - direction * (BOX_HEIGHT / 2 + (i == last ? ARROW : 0));
      double between = (y + nextY) / 2;
      Markup.point(Markup.point(path, 'C', x, between), ' ', nextX, between);
      Markup.point(path, ' ', nextX, nextY);
      x = nextX;
      y = i == last ? nextY : nextY + direction * BOX_HEIGHT;
      Markup.point(path, 'L', x, y);
    }
    StringBuilder head = Markup.point(new StringBuilder(), 'M', x - ARROW / 2, y);
    Markup.point(Markup.point(head, 'L', x + ARROW / 2, y), 'L', x, y + direction * ARROW);
    svg.leaf("path", "class", "flow", "d", path).leaf("path", "class", "head", "d", head);
  }

  /** Returns where an edge meets a box: towards its other end, and aside if it runs upwards. */
  private static double port(Place place, Place other, double direction) {
    double offset = other.x() - place.x() + (direction < 0 ? 60 : 0);
    return place.x() + 0.35 * place.width() * offset / (Math.abs(offset) + 100);
  }

  /** Reserves a label's place, unless another label is in the way. */
  private boolean claim(Label wanted) {
    for (Label other : labels) {
      if (other.y == wanted.y
          && Math.abs(other.x - wanted.x) < other.halfWidth + wanted.halfWidth) {
        return false;
      }
    }
    return labels.add(wanted);
  }

  private void drawLabel(String label, List<Place> route, Markup svg) {
    if (!label.isEmpty()) {
      Place from = route.get(0);
      Place to = route.get(1);
      double direction = to.row() < from.row() ? -1 : 1;
      double x = (port(from, to, direction) + port(to, from, direction)) / 2;
      double y = (middle(from) + middle(to)) / 2 + 1;
      double halfWidth = 0.45 * LETTER_WIDTH * shortened(label).length();
      for (double shift : LABEL_SHIFTS) {
        if (claim(new Label(x, y + shift, halfWidth))) {
          y += shift;
          break;
        }
      }
      svg.element("text", shortened(label), "class", "kind halo", "x", x, "y", y);
    }
  }
}
