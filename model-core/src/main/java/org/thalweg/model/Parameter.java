package org.thalweg.model;

import java.util.List;

/**
 * A number that shapes the model, as the config gives it.
 *
 * @param name the name in the config, by which couplers and calibration address it
 * @param units in UDUNITS spelling; {@code 1} if there are none
 * @param value the configured value
 * @param range the values that the model accepts. For an mHM set-up these are the bounds in its
 *     parameter file
 * @param free whether the config itself marks it for calibration within that range
 */
public record Parameter(
    String name, String units, String description, double value, Range range, boolean free) {

  /** Returns the configured values as a parameter vector. */
  public static double[] values(List<Parameter> parameters) {
    double[] values = new double[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = parameters.get(i).value;
    }
    return values;
  }

  /** Throws {@link IllegalArgumentException} unless each value lies in its parameter's range. */
  public static void check(List<Parameter> parameters, double[] values) {
    if (values.length != parameters.size()) {
      throw new IllegalArgumentException(
          "the model has " + parameters.size() + " parameters, not " + values.length);
    }
    for (int i = 0; i < values.length; i++) {
      Parameter parameter = parameters.get(i);
      if (!parameter.range.contains(values[i])) {
        throw new IllegalArgumentException(
            "parameter '"
                + parameter.name
                + "' cannot be "
                + values[i]
                + "; it must be "
                + parameter.range);
      }
    }
  }
}
