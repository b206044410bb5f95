package org.thalweg.flex.circuit;

import java.util.Arrays;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.code.LagLanes;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.Grid;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.structure.Instance;
import org.thalweg.structure.LagShape;

/** The water in one of a program's lags, whose weights follow its length. */
public final class Delay implements Holder {
  private final Segment segment;
  private final Conditions conditions;
  private final String path;
  final int index;
  private final LagShape shape;
  private final Fixed lengths;
  private final Fixed orders;
  private final Share area;
  private final double[] initial;
  private final int room;
  private final double[] weighed;
  private final double[] weighedOrders;

  /**
   * Takes up a lag of the circuit's open segment.
   *
   * @param initial the flows already on their way
   * @param room the greatest length that it can be given [steps]
   */
  public Delay(Circuit circuit, String path, Instance.Delay lag, double[] initial, int room) {
    this.segment = circuit.segment();
    this.conditions = circuit.conditions;
    this.path = path;
    this.index = lag.lag().index();
    this.shape = lag.shape();
    this.lengths = segment.fixed(lag.length());
    this.orders = segment.fixed(lag.order());
    this.area = Share.of(lag.area(), segment);
    this.initial = initial;
    this.room = room;
    this.weighed = new double[conditions.lanes()];
    this.weighedOrders = new double[conditions.lanes()];
    Arrays.fill(weighed, Double.NaN);
    segment.onPrepare(this::weigh);
    segment.delays.add(this);
    circuit.require(this::check);
  }

  private void check(int firstLane, int endLane) {
    double[] all = lengths.get();
    double[] allOrders = orders.get();
    for (int lane = firstLane; lane < endLane; lane++) {
      double length = Evaluator.at(all, lane);
      double order = Evaluator.at(allOrders, lane);
      if (!LagShape.ORDERS.contains(order)) {
        throw new IllegalArgumentException(
            "the lag of "
                + path
                + " cannot have the order "
                + order
                + "; it must be "
                + LagShape.ORDERS);
      }
      if (!(length >= 0 && shape.reach(length) <= room)) {
        throw new IllegalArgumentException(
            "the lag of "
                + path
                + " cannot be "
                + length
                + " steps; it must be between 0 and "
                + (int) shape.longestWithin(room));
      }
    }
  }

  private void weigh() {
    double[] all = lengths.get();
    double[] allOrders = orders.get();
    double[] weights = {};
    for (int lane = 0; lane < weighed.length; lane++) {
      double length = Evaluator.at(all, lane);
      double order = Evaluator.at(allOrders, lane);
      boolean asBefore = lane > 0 && weights.length > 0 && isWeighed(lane - 1, length, order);
      weights =
          isWeighed(lane, length, order)
              ? new double[0]
              : asBefore ? weights : shape.weights(length, order);
      if (weights.length > 0) {
        segment.lag(index).weigh(lane, weights);
        weighed[lane] = length;
        weighedOrders[lane] = order;
      }
    }
  }

  private boolean isWeighed(int lane, double length, double order) {
    return length == weighed[lane] && order == weighedOrders[lane];
  }

  /** Returns the flows that are due on all lanes. */
  public LagLanes lag() {
    return segment.lag(index);
  }

  /** Returns how many of its length and its order it is differentiated by. */
  int shapes(Cotangents wanted) {
    return orders.dependsOn(wanted) ? 2 : lengths.dependsOn(wanted) ? 1 : 0;
  }

  void giveSlopes(ReverseMachine reverse, Cotangents wanted) {
    for (int by = 0; by < shapes(wanted); by++) {
      double[] slopes = {};
      for (int lane = 0; lane < weighed.length; lane++) {
        if (lane == 0 || !isWeighed(lane - 1, weighed[lane], weighedOrders[lane])) {
          slopes = shape.slopes(weighed[lane], weighedOrders[lane], by == 1);
        }
        reverse.slopes(index, by).weigh(lane, slopes);
      }
    }
  }

  /** Passes the cotangents of its weights on to the parameters. */
  void pullBack(ReverseMachine reverse, Cotangents cotangents) {
    for (int by = 0; by < shapes(cotangents); by++) {
      (by == 0 ? lengths : orders).pullBack(reverse.shapeCotangent(index, by), cotangents);
    }
  }

  /** The flows that are on their way at first are no parameters. */
  @Override
  public void pullBack(Cotangents cotangents) {}

  @Override
  public void reset() {
    segment.lag(index).fill(initial);
  }

  @Override
  public double held(int lane) {
    return segment.lag(index).held(lane) * conditions.dt() * area.of(lane);
  }

  @Override
  public Variable state() {
    return state(room);
  }

  private Variable state(int steps) {
    return Variable.declare(Role.INTERNAL, path + ".S", "1", "flows due in coming steps")
        .on(Grid.lanes(steps * conditions.lanes()))
        .water(true)
        .briefly(() -> state(lag().length()))
        .stored(
            into -> segment.lag(index).save(into, steps),
            from -> segment.lag(index).restore(from, steps));
  }
}
