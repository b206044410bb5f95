package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.equations.Graph;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/** A formula whose names are bound to maps and to places in the global parameter vector. */
final class Field {

  /** A formula's value that the model cannot use, which other coefficients might cure. */
  static final class OutOfRange extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final InputException inConfig;

    private OutOfRange(YamlNode source, String cause, String remedy) {
      super(cause + "; " + remedy);
      this.inConfig = source.error(cause, remedy);
    }

    /** Returns the fault as one of the config. */
    InputException inConfig() {
      return inConfig;
    }
  }

  private final YamlNode source;
  private final Formula formula;
  private final Map<String, CellMap> maps = new HashMap<>();
  private final Map<String, Integer> coefficients = new HashMap<>();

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
    List<String> known = new ArrayList<>(mapNames);
    known.addAll(table.coefficientNames());
    this.source = source;

    try {
      this.formula = Formula.parse(source.text(), known);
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
  }

  /** The values of a formula's maps at so many places. */
  record Places(int size, Map<String, double[]> maps) {}

  /** Picks the values at some places from each map. */
  Places at(int size, Function<CellMap, double[]> pick) {
    Map<String, double[]> picked = new HashMap<>();
    maps.forEach((name, map) -> picked.put(name, pick.apply(map)));
    return new Places(size, picked);
  }

  /** Returns a value for each place. The array is not to be changed. */
  double[] values(double[] parameters, Places places) {
    int size = places.size;
    double[] values =
        formula.evaluate(
            name ->
                maps.containsKey(name)
                    ? places.maps.get(name)
                    : new double[] {parameters[coefficients.get(name)]});
    if (values.length == size) {
      return values;
    }
    double[] uniform = new double[size];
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

  /** Adds the formula and its maps to a set-up's identity. */
  void identify(Fingerprint identity) {
    identity.add(source.text().replaceAll("\\s", ""));
    formula.names().stream().filter(maps::containsKey).map(maps::get).forEach(identity::add);
  }

  /** Throws {@link OutOfRange} for the first value outside a range, in words that place it. */
  void check(double[] values, Range range, IntFunction<String> place) {
    for (int i = 0; i < values.length; i++) {
      if (!range.contains(values[i])) {
        throw new OutOfRange(
            source,
            "'" + source.text() + "' gives " + values[i] + place.apply(i),
            "it must be "
                + range
                + " there: change the coefficients, or limit it with min and max");
      }
    }
  }
}
