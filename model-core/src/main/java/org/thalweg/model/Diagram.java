package org.thalweg.model;

import java.util.List;
import org.thalweg.Internal;

/** A directed graph for reports: a model's structure or its rivers. */
@Internal
public record Diagram(List<Node> nodes, List<Edge> edges) {

  /**
   * A store, flux junction or river node.
   *
   * @param label a name to show, or empty
   * @param kind an element's type, or {@code forcing}, {@code outlet}, {@code gauge} or {@code
   *     node}
   * @param group the unit or zone that it belongs to, or empty
   * @param x map coordinate, or NaN if the report is to lay the graph out
   */
  public record Node(String label, String kind, String group, double x, double y) {}

  /**
   * A flow between two positions in the list of nodes.
   *
   * @param weight the area that drains through it [km2], or 1
   */
  public record Edge(int from, int to, String label, double weight) {}
}
