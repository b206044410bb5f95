package org.thalweg.routing.graph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.equations.Expr;
import org.thalweg.model.Column;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;

/**
 * Something that takes all the water of a node, and decides how much flows on. Immutable.
 *
 * @param receiver the node that gets what it transfers, or -1
 * @param footprint the open water that takes the place of land [m2]
 * @param weather what it reads of the model's weather
 * @param observed the records of some of its results, by their names
 * @param identity a digest of all but its parameters, series and place
 * @param files those that were read for it
 */
public record Work(
    String name,
    String type,
    int node,
    int receiver,
    double footprint,
    Set<Weather> weather,
    List<Parameter> parameters,
    Conduct conduct,
    Map<String, Observed> observed,
    String identity,
    List<Path> files) {
  /** The units of flows. Results in any others are values at the end of a step. */
  public static final String FLOW = "m3 s-1";

  /** What flows on in the river, and what goes to the receiver. */
  public record Passage(Expr outflow, Expr transfer) {}

  /** The equations of a kind of work. */
  public interface Conduct {
    /** States a step, given an inflow that is not negative. */
    Passage state(Assembly assembly, Expr inflow);

    /** Returns the results that follow the inflow and the outflow, with their units. */
    Map<String, String> results();
  }

  /** States a step. */
  public Passage state(Assembly assembly, Expr arriving) {
    Expr inflow = assembly.notNegative(arriving);
    Passage passage = conduct.state(assembly, inflow);
    assembly.report(name + ".inflow", FLOW, inflow);
    assembly.report(name + ".outflow", FLOW, passage.outflow);
    return passage;
  }

  /** Returns its columns of the results. */
  public List<Column> columns() {
    Map<String, String> units = new LinkedHashMap<>();
    units.put("inflow", FLOW);
    units.put("outflow", FLOW);
    units.putAll(conduct.results());
    List<Column> columns = new ArrayList<>();
    units.forEach(
        (result, own) -> {
          Column column = new Column(name + "." + result, own, Column.Kind.OTHER);
          columns.add(
              observed.containsKey(result) ? column.withObserved(observed.get(result)) : column);
        });
    return columns;
  }

  public void identify(Fingerprint print) {
    print.add(name).add(identity).add(node, receiver, footprint);
  }

  /** Returns the ways of the water that some works add, each as its first and its last node. */
  public static List<int[]> transfers(List<Work> works) {
    return works.stream()
        .filter(work -> work.receiver >= 0)
        .map(work -> new int[] {work.node, work.receiver})
        .toList();
  }
}
