package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.equations.Graph;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Fingerprint;

/** A formula whose names are bound to maps and to places in the global parameter vector. */
final class Field extends Transfer {
  private final Formula formula;
  private final Map<String, Integer> coefficients = new LinkedHashMap<>();
  private final Evaluator evaluator;

  /** The names of the evaluator's leaves. */
  private final List<String> leaves;

  /**
   * Reads a formula.
   *
   * @param mapNames the maps that it may use
   * @param map gives one of those
   */
  Field(
      YamlNode source,
      Collection<String> mapNames,
      Function<String, CellMap> map,
      GatheredParameters table) {
    super(source);
    List<String> known = new ArrayList<>(mapNames);
    known.addAll(table.coefficientNames());
    try {
      formula = Formula.parse(source.text(), known);
    } catch (FormulaException e) {
      throw source.error(e.getMessage(), e.remedy());
    }
    for (String name : formula.names()) {
      if (!mapNames.contains(name)) {
        coefficients.put(name, table.coefficient(name));
      } else if (table.coefficientNames().contains(name)) {
        throw source.error(
            "'" + name + "' is both a map and a coefficient", "rename the coefficient");
      } else {
        maps.put(name, map.apply(name));
      }
    }
    Graph graph = new Graph();
    Map<Expr, String> names = new HashMap<>();
    Function<String, Expr> leaf =
        name -> {
          Expr made = graph.leaf(Expr.Pace.FIXED);
          names.put(made, name);
          return made;
        };
    List<Expr> whole = List.of(formula.into(graph, leaf));
    evaluator = new Evaluator(whole);
    leaves = Evaluator.leavesOf(whole).stream().map(names::get).toList();
  }

  /** Returns the positions of its coefficients in the vector. */
  int[] positions() {
    return coefficients.values().stream().mapToInt(Integer::intValue).toArray();
  }

  private double[][] operands(double[] parameters, Places places) {
    return leaves.stream()
        .map(
            name ->
                maps.containsKey(name)
                    ? places.maps().get(name)
                    : new double[] {parameters[coefficients.get(name)]})
        .toArray(double[][]::new);
  }

  @Override
  double[] values(double[] parameters, Places places) {
    double[] values = evaluator.evaluate(operands(parameters, places))[0];
    if (values.length == places.size()) {
      return values;
    }
    double[] uniform = new double[places.size()];
    Arrays.fill(uniform, values[0]);
    return uniform;
  }

  /** Adds the formula to a graph, given its maps by name and its coefficients by position. */
  Expr into(Graph graph, Function<String, Expr> map, IntFunction<Expr> coefficient) {
    return formula.into(
        graph,
        name ->
            maps.containsKey(name) ? map.apply(name) : coefficient.apply(coefficients.get(name)));
  }

  @Override
  void pullBack(double[] parameters, Places places, double[] cotangent, double[] gradient) {
    double[][] byLeaf = evaluator.pullBack(operands(parameters, places), cotangent);
    for (int i = 0; i < byLeaf.length; i++) {
      Integer position = coefficients.get(leaves.get(i));
      for (int at = 0; position != null && at < byLeaf[i].length; at++) {
        // A place that does not count hands nothing on, even where its slope is infinite.
        gradient[position] += cotangent[at] == 0 ? 0 : byLeaf[i][at];
      }
    }
  }

  /** Adds the formula and its maps to a set-up's identity. */
  void identify(Fingerprint identity) {
    identity.add(source.text().replaceAll("\\s", ""));
    maps.values().forEach(identity::add);
  }

  @Override
  String label() {
    return "'" + source.text() + "'";
  }

  @Override
  String remedy() {
    return "change the coefficients, or limit it with min and max";
  }
}
