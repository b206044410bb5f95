package org.thalweg.flex.circuit;

import java.util.Arrays;
import java.util.function.Supplier;
import org.thalweg.equations.Evaluator;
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
  private final int index;
  private final LagShape shape;
  private final Supplier<double[]> lengths;
  private final Share area;
  private final double[] initial;
  private final int room;
  private final double[] weighed;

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
    this.area = Share.of(lag.area(), segment);
    this.initial = initial;
    this.room = room;
    this.weighed = new double[conditions.lanes()];
    Arrays.fill(weighed, Double.NaN);
    segment.onPrepare(this::weigh);
    circuit.require(this::check);
  }

  private void check(int firstLane, int endLane) {
    double[] all = lengths.get();
    for (int lane = firstLane; lane < endLane; lane++) {
      double length = Evaluator.at(all, lane);
      if (!(length >= 0 && length <= room)) {
        throw new IllegalArgumentException(
            "the lag of "
                + path
                + " cannot be "
                + length
                + " steps; it must be between 0 and "
                + room);
      }
    }
  }

  private void weigh() {
    double[] all = lengths.get();
    double[] weights = {};
    for (int lane = 0; lane < weighed.length; lane++) {
      double length = Evaluator.at(all, lane);
      boolean asBefore = lane > 0 && weights.length > 0 && length == weighed[lane - 1];
      weights =
          length == weighed[lane] ? new double[0] : asBefore ? weights : shape.weights(length);
      if (weights.length > 0) {
        segment.lag(index).weigh(lane, weights);
        weighed[lane] = length;
      }
    }
  }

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
    return Variable.declare(Role.INTERNAL, path + ".S", "1", "flows due in coming steps")
        .on(Grid.lanes(room * conditions.lanes()))
        .stored(
            into -> segment.lag(index).save(into, room),
            from -> segment.lag(index).restore(from, room));
  }
}
