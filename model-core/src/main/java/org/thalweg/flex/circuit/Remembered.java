package org.thalweg.flex.circuit;

import org.thalweg.equations.machine.Cotangents;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** A state that holds no water, such as the cold content of snow. */
public record Remembered(
    String name, String units, String description, double[] values, Fixed initial)
    implements Holder {
  @Override
  public void reset() {
    initial.fill(values);
  }

  @Override
  public void pullBack(Cotangents cotangents) {
    initial.pullBack(cotangents.of(values), cotangents);
  }

  @Override
  public double held(int lane) {
    return 0;
  }

  @Override
  public Variable state() {
    return Variable.declare(Role.STATE, name, units, description)
        .on(Grid.lanes(values.length))
        .within(Range.FINITE)
        .backedBy(values);
  }
}
