package org.thalweg.flex.process;

import java.util.function.DoubleUnaryOperator;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.numerics.Elementary;
import org.thalweg.routing.lag.LagLanes;

/** A lag as an element or a node's routing. Its length counts steps, whatever dt is. */
public final class Delay implements Stage.Holder {
  private final Ports ports;
  private final LagLanes lag;
  private final Shape shape;
  private final double[] initial;
  private final int room;

  /**
   * A kind of lag.
   *
   * @param arrived the share that has arrived after a part of the length
   * @param stretch the length in steps for each unit of the parameter
   */
  public record Shape(DoubleUnaryOperator arrived, int stretch) {
    /** Returns a lag whose flow rises to its end: A(r) = r^power. */
    public static Shape rising(double power) {
      return new Shape(part -> Elementary.pow(part, power), 1);
    }

    /** Returns a lag whose flow rises to its middle and falls in the mirror image. */
    public static Shape symmetric(double power, int stretch) {
      return new Shape(
          part ->
              part < 0.5
                  ? Elementary.pow(2 * part, power) / 2
                  : 1 - Elementary.pow(2 - 2 * part, power) / 2,
          stretch);
    }
  }

  /**
   * Makes a lag.
   *
   * @param initial the flows already on their way
   * @param room the greatest length that it can be given [steps]
   */
  public Delay(Ports ports, Shape shape, double[] initial, int room) {
    this.ports = ports;
    this.lag = new LagLanes(ports.lanes(), shape.arrived);
    this.shape = shape;
    this.initial = initial;
    this.room = room;
  }

  @Override
  public void prepare() {
    lag.setLengths(ports.parameters()[0], shape.stretch);
  }

  @Override
  public void step() {
    lag.step(ports.inputs()[0], ports.outputs()[0]);
  }

  @Override
  public void reset() {
    lag.fill(initial);
  }

  @Override
  public double held(int lane) {
    return lag.held(lane) * ports.conditions().dt();
  }

  @Override
  public Variable state() {
    return Variable.declare(Role.INTERNAL, ports.path() + ".S", "1", "flows due in coming steps")
        .on(Grid.lanes(room * ports.lanes()))
        .stored(into -> lag.save(into, room), from -> lag.restore(from, room));
  }
}
