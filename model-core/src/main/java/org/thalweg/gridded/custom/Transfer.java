package org.thalweg.gridded.custom;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/** A function of some maps and of the global parameter vector, which gives a value at any place. */
abstract class Transfer {

  /** A value that the model cannot use, which other coefficients might cure. */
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

  /** The values of the maps at so many places. */
  record Places(int size, Map<String, double[]> maps) {}

  final YamlNode source;

  /** The maps that it reads, in the order in which it names them. */
  final Map<String, CellMap> maps = new LinkedHashMap<>();

  Transfer(YamlNode source) {
    this.source = source;
  }

  /** Returns a value for each place. The array is not to be changed. */
  abstract double[] values(double[] parameters, Places places);

  /** Adds to a gradient what follows from the derivatives by the {@link #values}. */
  abstract void pullBack(double[] parameters, Places places, double[] cotangent, double[] gradient);

  /** Returns how messages call it. */
  abstract String label();

  /** Returns how a user keeps its values in bounds. */
  abstract String remedy();

  /** Picks the values at some places from each map. */
  final Places at(int size, Function<CellMap, double[]> pick) {
    Map<String, double[]> picked = new HashMap<>();
    maps.forEach((name, map) -> picked.put(name, pick.apply(map)));
    return new Places(size, picked);
  }

  /** Throws {@link OutOfRange} for the first value outside a range, in words that place it. */
  final void check(double[] values, Range range, IntFunction<String> place) {
    for (int i = 0; i < values.length; i++) {
      if (!range.contains(values[i])) {
        throw new OutOfRange(
            source,
            label() + " gives " + values[i] + place.apply(i),
            "it must be " + range + " there: " + remedy());
      }
    }
  }
}
