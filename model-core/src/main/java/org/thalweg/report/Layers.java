package org.thalweg.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.thalweg.model.Diagram.Edge;

/**
 * Lays a graph out in rows so that its edges run downwards, after Sugiyama, Tagawa and Toda (1981).
 * An edge that skips rows gets a narrow waypoint in each, which keeps it clear of the boxes.
 */
final class Layers {
  private static final double GAP = 22;
  private static final int SWEEPS = 9;

  private final List<Place> nodes = new ArrayList<>();
  private final List<List<Place>> rows = new ArrayList<>();
  private final List<List<Place>> routes = new ArrayList<>();

  /** A box or a waypoint. */
  static final class Place {
    private final double width;
    private final List<Place> above = new ArrayList<>();
    private final List<Place> below = new ArrayList<>();
    private int row;
    private double x;

    private Place(double width) {
      this.width = width;
    }

    int row() {
      return row;
    }

    /** Returns the middle. */
    double x() {
      return x;
    }

    double width() {
      return width;
    }
  }

  Layers(double[] widths, List<Edge> edges) {
    for (double width : widths) {
      nodes.add(new Place(width));
    }
    assignRows(edges);
    for (Place node : nodes) {
      row(node.row).add(node);
    }
    for (Edge edge : edges) {
      routes.add(route(nodes.get(edge.from()), nodes.get(edge.to())));
    }
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      for (int i = 0; i < rows.size(); i++) {
        boolean downwards = sweep % 2 == 0;
        arrange(rows.get(downwards ? i : rows.size() - 1 - i), downwards, sweep >= SWEEPS - 3);
      }
    }
    shiftToZero();
  }

  /** Puts each node below all that feed it, leaving out the edges that close a loop. */
  private void assignRows(List<Edge> edges) {
    List<List<Integer>> targets = new ArrayList<>();
    nodes.forEach(node -> targets.add(new ArrayList<>()));
    edges.forEach(edge -> targets.get(edge.from()).add(edge.to()));
    List<Integer> lastFirst = new ArrayList<>();
    boolean[] seen = new boolean[nodes.size()];
    for (int node = 0; node < seen.length; node++) {
      visit(node, targets, seen, lastFirst);
    }
    for (int i = lastFirst.size() - 1; i >= 0; i--) {
      int from = lastFirst.get(i);
      for (int to : targets.get(from)) {
        if (lastFirst.indexOf(to) < i) {
          nodes.get(to).row = Math.max(nodes.get(to).row, nodes.get(from).row + 1);
        }
      }
    }
    for (int node = 0; node < seen.length; node++) {
      if (nodes.get(node).row == 0) {
        lowerSource(nodes.get(node), targets.get(node));
      }
    }
  }

  private static void visit(
      int node, List<List<Integer>> targets, boolean[] seen, List<Integer> finished) {
    if (!seen[node]) {
      seen[node] = true;
      for (int target : targets.get(node)) {
        visit(target, targets, seen, finished);
      }
      finished.add(node);
    }
  }

  /** Moves a node that nothing feeds to just above the first that it feeds. */
  private void lowerSource(Place source, List<Integer> targets) {
    int first = targets.stream().mapToInt(target -> nodes.get(target).row).min().orElse(0);
    source.row = Math.max(0, first - 1);
  }

  private List<Place> row(int index) {
    while (rows.size() <= index) {
      rows.add(new ArrayList<>());
    }
    return rows.get(index);
  }

  private List<Place> route(Place from, Place to) {
    List<Place> route = new ArrayList<>(List.of(from));
    int direction = Integer.signum(to.row - from.row);
    for (int index = from.row + direction; index != to.row; index += direction) {
      Place waypoint = new Place(0);
      waypoint.row = index;
      row(index).add(waypoint);
      route.add(waypoint);
    }
    route.add(to);
    for (int i = 1; i < route.size() && direction != 0; i++) {
      Place upper = route.get(direction > 0 ? i - 1 : i);
      Place lower = route.get(direction > 0 ? i : i - 1);
      upper.below.add(lower);
      lower.above.add(upper);
    }
    return route;
  }

  /** Moves each place to the mean of its neighbours, and then apart from the others in its row. */
  private static void arrange(List<Place> row, boolean downwards, boolean bothSides) {
    for (Place place : row) {
      List<Place> neighbours = new ArrayList<>(downwards ? place.above : place.below);
      if (bothSides || neighbours.isEmpty()) {
        neighbours.addAll(downwards ? place.below : place.above);
      }
      double sum = 0;
      for (Place neighbour : neighbours) {
        sum += neighbour.x;
      }
      place.x = neighbours.isEmpty() ? place.x : sum / neighbours.size();
    }
    row.sort(Comparator.comparingDouble(Place::x));
    double[] pushedRight = new double[row.size()];
    for (int i = 0; i < row.size(); i++) {
      double clear = i == 0 ? Double.NEGATIVE_INFINITY : pushedRight[i - 1] + spacing(row, i);
      pushedRight[i] = Math.max(row.get(i).x, clear);
    }
    double clear = Double.POSITIVE_INFINITY;
    for (int i = row.size() - 1; i >= 0; i--) {
      double pushedLeft = Math.min(row.get(i).x, clear);
      row.get(i).x = (pushedLeft + pushedRight[i]) / 2;
      clear = i == 0 ? clear : pushedLeft - spacing(row, i);
    }
  }

  private static double spacing(List<Place> row, int index) {
    return (row.get(index - 1).width + row.get(index).width) / 2 + GAP;
  }

  private void shiftToZero() {
    double left = Double.POSITIVE_INFINITY;
    for (List<Place> row : rows) {
      left = row.isEmpty() ? left : Math.min(left, row.get(0).x - row.get(0).width / 2);
    }
    for (List<Place> row : rows) {
      for (Place place : row) {
        place.x += GAP - left;
      }
    }
  }

  Place node(int index) {
    return nodes.get(index);
  }

  /** Returns the places through which an edge runs, its ends included. */
  List<Place> route(int edge) {
    return routes.get(edge);
  }

  int rows() {
    return rows.size();
  }

  double width() {
    double right = 0;
    for (List<Place> row : rows) {
      for (Place place : row) {
        right = Math.max(right, place.x + place.width / 2);
      }
    }
    return right + GAP;
  }
}
