package org.thalweg.setup.river;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.csv.StatedColumn;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Diagram;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.RiverGraph;

/**
 * A table with a row for each node: its {@code id}, the node that it drains {@code to}, and the
 * properties of the reach between the two.
 */
final class ReachTable {
  private static final String ID = "id";
  private static final String TO = "to";

  /** What {@code to} may be at an outlet, unless a node has that name. */
  private static final List<String> NOWHERE = List.of("", "0", "-1");

  /** The columns whose headers may state other units than these. */
  private static final Map<String, String> UNITS =
      Map.of("length", "m", "slope", "1", "area", "km2");

  final List<String> names;
  final int[] downstream;

  /** The nodes, each after all that feed it. */
  final int[] order;

  private final YamlNode key;
  private final Notices notices;
  private final Optional<CsvTable> table;

  /** Reads the table that a key names. Without it, there is one node: {@code outlet}. */
  ReachTable(YamlNode key, Notices notices) {
    this.key = key;
    this.notices = notices;
    table = key.optional().map(file -> CsvTable.read(file.path(), notices));
    names = table.map(own -> own.texts(ID)).orElse(List.of("outlet"));
    downstream = table.map(this::link).orElse(new int[] {-1});
    order = RiverGraph.upstreamFirst(downstream, List.of());
    if (order.length < downstream.length) {
      throw loop();
    }
  }

  private int[] link(CsvTable rows) {
    if (names.isEmpty()) {
      throw key.error("the table has no rows", "give one for each node");
    }
    Map<String, Integer> positions = new HashMap<>();
    for (int row = 0; row < names.size(); row++) {
      Integer earlier = positions.put(names.get(row), row);
      if (names.get(row).isEmpty() || earlier != null) {
        throw rows.error(
            row,
            ID,
            earlier == null
                ? "the node has no name"
                : "line " + rows.line(earlier) + " has this id too",
            "give each node an id of its own");
      }
    }
    List<String> targets = rows.texts(TO);
    int[] next = new int[names.size()];
    for (int row = 0; row < next.length; row++) {
      String target = targets.get(row);
      next[row] = positions.getOrDefault(target, -1);
      if (next[row] < 0 && !NOWHERE.contains(target)) {
        throw rows.error(
            row,
            TO,
            "there is no node '" + target + "'",
            "add its row, or leave this empty at an outlet");
      }
    }
    return next;
  }

  /** Each node has one way out, so those that are not in the order all lie on loops. */
  private InputException loop() {
    BitSet sound = new BitSet();
    Arrays.stream(order).forEach(sound::set);
    int first = sound.nextClearBit(0);
    List<String> round = new ArrayList<>(List.of(names.get(first)));
    for (int node = downstream[first];
        node != first && round.size() < 12;
        node = downstream[node]) {
      round.add(names.get(node));
    }
    round.add(round.size() < 12 ? names.get(first) : "...");
    return table
        .orElseThrow()
        .error(
            first,
            TO,
            "the water flows in a loop: " + String.join(" -> ", round),
            "correct one of its links");
  }

  /** Returns the names of the columns that formulas can use. */
  List<String> properties() {
    return table.stream()
        .flatMap(own -> own.headers().stream())
        .map(
            header ->
                UNITS.containsKey(StatedColumn.nameOf(header))
                    ? StatedColumn.nameOf(header)
                    : header)
        .filter(name -> !name.equals(ID) && !name.equals(TO))
        .toList();
  }

  /** Returns a column for all nodes. */
  double[] ofNodes(String name, Range range) {
    CsvTable rows =
        table.orElseThrow(
            () -> key.error("the column '" + name + "' is needed", "name a table that has it"));
    StatedColumn column = column(rows, name);
    return column.converted(rows.complete(column.header(), range, 0, names.size()));
  }

  private StatedColumn column(CsvTable rows, String name) {
    return Optional.ofNullable(UNITS.get(name))
        .flatMap(units -> StatedColumn.find(rows, name, units, notices))
        .orElse(new StatedColumn(name, Conversion.IDENTITY));
  }

  /** Returns a column for the reaches. An outlet has none, and needs no value. */
  double[] ofReaches(String name, Range range) {
    if (table.isEmpty()) {
      return new double[0];
    }
    StatedColumn column = column(table.get(), name);
    double[] values = column.converted(table.get().numbers(column.header()));
    for (int row = 0; row < values.length; row++) {
      if (downstream[row] >= 0 && !range.contains(values[row])) {
        throw table
            .get()
            .error(
                row,
                column.header(),
                Double.isNaN(values[row])
                    ? "the value is missing"
                    : values[row] + " is out of range",
                "it must be " + range);
      }
    }
    return atReaches(values);
  }

  /** Picks the values of the nodes from which reaches start. */
  double[] atReaches(double[] byNode) {
    return IntStream.range(0, byNode.length)
        .filter(node -> downstream[node] >= 0)
        .mapToDouble(node -> byNode[node])
        .toArray();
  }

  /** Returns for each node the sum of its own value and those of all nodes upstream. */
  double[] accumulated(double[] own) {
    double[] sums = own.clone();
    for (int node : order) {
      if (downstream[node] >= 0) {
        sums[downstream[node]] += sums[node];
      }
    }
    return sums;
  }

  /**
   * Returns what draws the network.
   *
   * @param marked the nodes that get a label
   */
  Supplier<Diagram> drawing(Set<Integer> marked) {
    double[] none = new double[names.size()];
    Arrays.fill(none, Double.NaN);
    boolean placed = properties().containsAll(List.of("x", "y"));
    double[] x = placed ? ofNodes("x", Range.FINITE) : none;
    double[] y = placed ? ofNodes("y", Range.FINITE) : none;
    double[] weights = accumulated(Arrays.stream(none).map(own -> 1).toArray());
    List<String> labels = names;
    int[] next = downstream;
    return () -> {
      List<Diagram.Node> nodes = new ArrayList<>();
      List<Diagram.Edge> edges = new ArrayList<>();
      for (int node = 0; node < next.length; node++) {
        String kind =
            placed && marked.contains(node) ? "gauge" : next[node] < 0 ? "outlet" : "node";
        nodes.add(new Diagram.Node(labels.get(node), kind, "", x[node], y[node]));
        if (next[node] >= 0) {
          edges.add(new Diagram.Edge(node, next[node], "", weights[node]));
        }
      }
      return new Diagram(nodes, edges);
    };
  }
}
