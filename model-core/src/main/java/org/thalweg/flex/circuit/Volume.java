package org.thalweg.flex.circuit;

import org.thalweg.equations.machine.Cotangents;
import org.thalweg.model.Grid;
import org.thalweg.model.Variable;

/**
 * A state of a work or of a channel, in the units of rivers.
 *
 * @param depthPerUnit what each unit adds to the water of the whole area [mm]
 */
public record Volume(Variable.Builder declared, double[] values, Fixed initial, double depthPerUnit)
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
    return values[lane] * depthPerUnit;
  }

  @Override
  public Variable state() {
    return declared.on(Grid.lanes(values.length)).backedBy(values);
  }
}
