package org.thalweg.forecast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.thalweg.model.Diagram;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;

/** Finds what drains to a gauge, from the set-up's diagram of its rivers. */
final class Upstream {
  private final List<Diagram.Node> nodes;
  private final List<List<Integer>> tributaries = new ArrayList<>();
  private final Map<String, Integer> named = new HashMap<>();
  private final List<Waters.Stretch> stretches;

  /** The model's cells, if it has any. */
  private final Optional<Raster> cells;

  /** The side of a routing cell, in the map's units. */
  private double spacing = Double.POSITIVE_INFINITY;

  Upstream(Setup setup, List<Waters.Stretch> stretches) {
    Diagram rivers = setup.rivers().orElse(new Diagram(List.of(), List.of()));
    this.nodes = rivers.nodes();
    this.stretches = stretches;
    for (int node = 0; node < nodes.size(); node++) {
      tributaries.add(new ArrayList<>());
      for (String label : nodes.get(node).label().split(", ", -1)) {
        named.putIfAbsent(label, node);
      }
    }
    for (Diagram.Edge edge : rivers.edges()) {
      tributaries.get(edge.to()).add(edge.from());
      Diagram.Node from = nodes.get(edge.from());
      Diagram.Node to = nodes.get(edge.to());
      double step = Math.max(Math.abs(from.x() - to.x()), Math.abs(from.y() - to.y()));
      spacing = step > 0 ? Math.min(spacing, step) : spacing;
    }
    cells =
        stretches.stream()
            .map(stretch -> stretch.variable().grid())
            .filter(Raster.class::isInstance)
            .map(Raster.class::cast)
            .findFirst();
  }

  /** Returns the nodes that drain to a series of the results; all if it has no node of its own. */
  BitSet nodesOf(String series) {
    Integer gauge = named.get(series.replaceFirst(cells.isPresent() ? "^Q_" : "\\.Q$", ""));
    BitSet found = new BitSet();
    if (gauge == null) {
      found.set(0, nodes.size() + 1);
      return found;
    }
    Deque<Integer> open = new ArrayDeque<>(List.of(gauge));
    while (!open.isEmpty()) {
      int node = open.pop();
      found.set(node);
      tributaries.get(node).stream().filter(next -> !found.get(next)).forEach(open::push);
    }
    return found;
  }

  /** Returns the water that lies at these nodes, or in cells that feed them. */
  Influence influence(BitSet upstream) {
    Map<Raster, BitSet> covered = new HashMap<>();
    boolean all = upstream.cardinality() >= nodes.size();
    return Influence.of(
        stretches,
        stretch -> {
          IntPredicate within = all ? index -> true : within(stretch.variable(), upstream, covered);
          return index -> within.test(index) ? 1 : 0;
        });
  }

  private IntPredicate within(Variable variable, BitSet upstream, Map<Raster, BitSet> covered) {
    if (variable.grid().size() > 0 && variable.nodeOf(0) >= 0) {
      return index -> upstream.get(variable.nodeOf(index));
    }
    if (cells.isPresent()) {
      // A lag has several values for each cell, row after row.
      Raster raster = variable.grid() instanceof Raster own ? own : cells.get();
      BitSet fed = covered.computeIfAbsent(raster, key -> cellsAt(key, upstream));
      return index -> fed.get(index % raster.size());
    }
    Integer node = named.get(Arrays.asList(variable.name().split("\\.", -1)).get(0));
    return index -> node != null && upstream.get(node);
  }

  /** Returns the cells that overlap the routing cells of some nodes. */
  private BitSet cellsAt(Raster raster, BitSet upstream) {
    Extent extent = raster.extent();
    double size = extent.cellSize();
    double north = extent.south() + extent.rows() * size;
    // Half a routing cell in these cells, less enough to keep off its edges.
    double reach = Math.max(0, (Double.isFinite(spacing) ? spacing / size : 1) - 1) / 2;
    BitSet found = new BitSet();
    for (int node : upstream.stream().toArray()) {
      double x = (nodes.get(node).x() - extent.west()) / size;
      double y = (north - nodes.get(node).y()) / size;
      for (int row = (int) (y - reach); row <= (int) (y + reach); row++) {
        for (int column = (int) (x - reach); column <= (int) (x + reach); column++) {
          int cell = raster.cellAt(row, column);
          if (cell >= 0) {
            found.set(cell);
          }
        }
      }
    }
    return found;
  }
}
