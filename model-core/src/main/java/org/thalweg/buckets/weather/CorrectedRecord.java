package org.thalweg.buckets.weather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.thalweg.model.Parameter;

/** A basin's record under some values of its weather's corrections. Immutable. */
public final class CorrectedRecord {
  public final List<Parameter> parameters;
  public final BasinRecord record;

  private final Function<double[], BasinRecord> records;

  /**
   * Prepares the record.
   *
   * @param records gives it for any values of the parameters, with its balance closed anew
   */
  public CorrectedRecord(List<Parameter> parameters, Function<double[], BasinRecord> records) {
    this.parameters = List.copyOf(parameters);
    this.records = records;
    this.record = records.apply(Parameter.values(parameters));
  }

  /** Returns the record under the values that end a model's vector. */
  public CorrectedRecord under(double[] vector) {
    double[] values = Arrays.copyOfRange(vector, vector.length - parameters.size(), vector.length);
    if (Arrays.equals(values, Parameter.values(parameters))) {
      return this;
    }
    Parameter.check(parameters, values);
    List<Parameter> changed = new ArrayList<>();
    for (Parameter old : parameters) {
      double value = values[changed.size()];
      changed.add(
          new Parameter(old.name(), old.units(), old.description(), value, old.range(), false));
    }
    return new CorrectedRecord(changed, records);
  }
}
