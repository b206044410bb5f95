package org.thalweg.forecast;

import java.util.List;
import java.util.OptionalInt;

/**
 * Observations of something other than discharge, such as snow or soil moisture.
 *
 * @param name for messages and for the saved ensemble
 * @param variables the model's states or outputs, whose mean is what was observed
 * @param cell the one place of their grid that was observed, or else their mean over all
 * @param values for each row of the results, at its end and in the variables' units; NaN in gaps
 * @param error their standard deviation, in the same units
 */
public record ObservedStore(
    String name, List<String> variables, OptionalInt cell, double[] values, double error) {

  public ObservedStore {
    variables = List.copyOf(variables);
    values = values.clone();
    if (variables.isEmpty() || !(error > 0)) {
      throw new IllegalArgumentException("'" + name + "' needs a variable, and an error above 0");
    }
  }
}
