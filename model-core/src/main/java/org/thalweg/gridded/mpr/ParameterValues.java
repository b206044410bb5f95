package org.thalweg.gridded.mpr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.thalweg.model.Parameter;

/** A parameter vector that can be read by name. */
public final class ParameterValues {
  private final Map<String, Integer> positions;
  private final double[] values;

  private ParameterValues(Map<String, Integer> positions, double[] values) {
    this.positions = positions;
    this.values = values;
  }

  /** Returns a function that gives these parameters' names to a vector. */
  public static Function<double[], ParameterValues> naming(List<Parameter> parameters) {
    Map<String, Integer> positions = new HashMap<>();
    parameters.forEach(parameter -> positions.put(parameter.name(), positions.size()));
    return values -> new ParameterValues(positions, values);
  }

  public double get(String name) {
    return values[position(name)];
  }

  int position(String name) {
    return Objects.requireNonNull(positions.get(name), name);
  }
}
