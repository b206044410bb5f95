package org.thalweg.routing.lag;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One lag on each lane: Q(i) = sum of w_j P(i - j), where w_j = A((j + 1) / L) - A(j / L) for a
 * length of L steps. The state is the flow due in each of the coming steps.
 */
public final class LagLanes {
  private final int lanes;
  private final DoubleUnaryOperator arrived;
  private final double[] lengths;

  /** Both are {@code [step][lane]}. {@code due} is a ring whose next step is row {@code head}. */
  private double[][] weights = new double[0][];

  private double[][] due = new double[0][];
  private int head;

  /** The rows of {@code weights} in which some lane has a weight. */
  private int span;

  /** Makes empty lags, given A(r): the share that has arrived after the part r of the length. */
  public LagLanes(int lanes, DoubleUnaryOperator arrived) {
    this.lanes = lanes;
    this.arrived = arrived;
    this.lengths = new double[lanes];
  }

  /** Sets each lane's length to {@code scale} times its value. Flows already due are kept. */
  public void setLengths(double[] values, double scale) {
    span = 0;
    for (int lane = 0; lane < lanes; lane++) {
      double length = scale * values[lane];
      span = Math.max(span, (int) Math.ceil(length));
      reserve(span);
      if (length != lengths[lane]) {
        lengths[lane] = length;
        weigh(lane, length);
      }
    }
  }

  private void weigh(int lane, double length) {
    double before = 0;
    for (int j = 0; j < weights.length; j++) {
      double after = j + 1 < length ? arrived.applyAsDouble((j + 1) / length) : 1;
      weights[j][lane] = after - before;
      before = after;
    }
  }

  private void reserve(int steps) {
    if (steps <= due.length) {
      return;
    }
    double[][] longer = new double[steps][];
    weights = Arrays.copyOf(weights, steps);
    for (int j = 0; j < steps; j++) {
      longer[j] = j < due.length ? dueIn(j) : new double[lanes];
      if (j >= due.length) {
        weights[j] = new double[lanes];
      }
    }
    due = longer;
    head = 0;
  }

  private double[] dueIn(int steps) {
    int row = head + steps;
    return due[row < due.length ? row : row - due.length];
  }

  /** Takes one step's inflow and gives its outflow. */
  public void step(double[] inflow, double[] outflow) {
    if (lanes == 1) {
      for (int j = 0; j < span; j++) {
        dueIn(j)[0] += weights[j][0] * inflow[0];
      }
      outflow[0] = due[head][0];
      due[head][0] = 0;
    } else {
      for (int j = 0; j < span; j++) {
        spread(inflow, weights[j], dueIn(j));
      }
      System.arraycopy(due[head], 0, outflow, 0, lanes);
      Arrays.fill(due[head], 0);
    }
    head = head + 1 < due.length ? head + 1 : 0;
  }

  private void spread(double[] inflow, double[] weight, double[] into) {
    for (int i = 0; i < lanes; i++) {
      into[i] += weight[i] * inflow[i];
    }
  }

  /** Returns the sum of the flows due on a lane [flow x steps]. */
  public double held(int lane) {
    double held = 0;
    for (int j = 0; j < due.length; j++) {
      held += dueIn(j)[lane];
    }
    return held;
  }

  /** Sets the flows due on every lane, the next step's first. Later ones become zero. */
  public void fill(double[] flows) {
    reserve(flows.length);
    for (int j = 0; j < due.length; j++) {
      Arrays.fill(dueIn(j), j < flows.length ? flows[j] : 0);
    }
  }

  /** Writes the flows due in that many steps, which must be all of them, step by step. */
  public void save(double[] into, int steps) {
    Arrays.fill(into, 0, steps * lanes, 0);
    for (int j = 0; j < due.length; j++) {
      System.arraycopy(dueIn(j), 0, into, j * lanes, lanes);
    }
  }

  /** Reads what {@link #save} wrote. */
  public void restore(double[] from, int steps) {
    int end = steps * lanes;
    while (end > 0 && from[end - 1] == 0) {
      end--;
    }
    reserve((end + lanes - 1) / lanes);
    for (int j = 0; j < due.length; j++) {
      System.arraycopy(from, j * lanes, dueIn(j), 0, lanes);
    }
  }
}
