package org.thalweg.flex.circuit;

import org.thalweg.equations.machine.Cotangents;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/**
 * The water in a store.
 *
 * @param name the name of its variable
 * @param depths at the end of the last step [mm]
 * @param range the depths that a coupler may set
 * @param area the share of its unit's area that it covers
 */
public record Storage(
    String name, String description, double[] depths, Range range, Fixed initial, Share area)
    implements Holder {

  @Override
  public void reset() {
    initial.fill(depths);
  }

  @Override
  public void pullBack(Cotangents cotangents) {
    initial.pullBack(cotangents.of(depths), cotangents);
  }

  @Override
  public double held(int lane) {
    return depths[lane] * area.of(lane);
  }

  @Override
  public Variable state() {
    return Variable.declare(Role.STATE, name, "mm", description)
        .on(Grid.lanes(depths.length))
        .within(range)
        .water(true)
        .backedBy(depths);
  }
}
