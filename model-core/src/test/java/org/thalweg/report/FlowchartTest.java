package org.thalweg.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.thalweg.model.Diagram;
import org.thalweg.model.Diagram.Edge;
import org.thalweg.model.Diagram.Node;
import org.thalweg.report.Layers.Place;
import org.thalweg.report.plot.Markup;

class FlowchartTest {
  private static List<Edge> edges(Random random, int nodes, boolean loops) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 2 * nodes; i++) {
      int from = random.nextInt(nodes);
      int to = random.nextInt(nodes);
      if (loops || from < to) {
        edges.add(new Edge(from, to, "flow", 1));
      }
    }
    return edges;
  }

  @Test
  void waterRunsDownwardsAndBoxesNeverOverlap() {
    Random random = new Random(3);
    for (int size = 1; size < 40; size++) {
      List<Edge> edges = edges(random, size, false);
      Layers layers = new Layers(random.doubles(size, 60, 200).toArray(), edges);
      for (Edge edge : edges) {
        assertThat(layers.node(edge.to()).row()).isGreaterThan(layers.node(edge.from()).row());
      }
      for (int i = 0; i < size; i++) {
        Place one = layers.node(i);
        assertThat(one.x()).isBetween(one.width() / 2, layers.width() - one.width() / 2);
        for (int j = 0; j < i; j++) {
          Place other = layers.node(j);
          boolean apart = Math.abs(one.x() - other.x()) > (one.width() + other.width()) / 2;
          assertThat(apart || one.row() != other.row()).isTrue();
        }
      }
    }
  }

  @Test
  void drawsLoopsAndKeepsNamesAsText() {
    Random random = new Random(4);
    List<Node> nodes = new ArrayList<>();
    while (nodes.size() < 20) {
      nodes.add(new Node("<i>", "<i>", "<i>", Double.NaN, Double.NaN));
      Markup page = new Markup();
      Flowchart.write("Structure", new Diagram(nodes, edges(random, nodes.size(), true)), page);
      assertThat(page.toString()).contains("&lt;i&gt;").doesNotContain("<i>", "NaN");
    }
  }
}
