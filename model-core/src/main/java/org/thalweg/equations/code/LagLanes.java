package org.thalweg.equations.code;

import java.util.Arrays;

/**
 * One lag on each lane: Q(i) = sum of w_j P(i - j). The state is the flow due in each of the coming
 * steps. A step gives the first of these plus w_0 P, and moves the others up, each plus its w_j P.
 */
public final class LagLanes {
  private final int lanes;
  private final double[] firstWeights;

  /** Both are {@code [step][lane]} in one array. */
  private double[] weights;

  private double[] due;
  private int length = 1;

  LagLanes(int lanes) {
    this.lanes = lanes;
    this.firstWeights = new double[lanes];
    this.weights = new double[lanes];
    this.due = new double[lanes];
  }

  /** Returns the array that always holds each lane's w_0. */
  public double[] firstWeights() {
    return firstWeights;
  }

  public double[] weights() {
    return weights;
  }

  public double[] due() {
    return due;
  }

  /** Returns the number of steps after which no lane has a weight or a flow. */
  public int length() {
    return length;
  }

  /** Sets a lane's weights. Flows already due are kept. */
  public void weigh(int lane, double[] own) {
    reserve(own.length);
    for (int j = 0; j < length; j++) {
      weights[j * lanes + lane] = j < own.length ? own[j] : 0;
    }
    firstWeights[lane] = weights[lane];
  }

  /** Takes the weights of another lag on as many lanes. */
  public void weighLike(LagLanes other) {
    reserve(other.length);
    Arrays.fill(weights, 0);
    System.arraycopy(other.weights, 0, weights, 0, other.length * lanes);
    System.arraycopy(weights, 0, firstWeights, 0, lanes);
  }

  private void reserve(int steps) {
    length = Math.max(length, steps);
    if (length * lanes > due.length) {
      weights = Arrays.copyOf(weights, length * lanes);
      due = Arrays.copyOf(due, length * lanes);
    }
  }

  /** Returns the sum of the flows due on a lane [flow x steps]. */
  public double held(int lane) {
    double held = 0;
    for (int j = 0; j < length; j++) {
      held += due[j * lanes + lane];
    }
    return held;
  }

  /** Sets the flows due on every lane, the next step's first. Later ones become zero. */
  public void fill(double[] flows) {
    Arrays.fill(due, 0);
    length = Math.max(1, stepsInUse(weights, length));
    reserve(flows.length);
    for (int j = 0; j < flows.length; j++) {
      Arrays.fill(due, j * lanes, (j + 1) * lanes, flows[j]);
    }
  }

  private int stepsInUse(double[] values, int steps) {
    int end = steps * lanes;
    while (end > 0 && values[end - 1] == 0) {
      end--;
    }
    return (end + lanes - 1) / lanes;
  }

  /** Writes the flows due in that many steps, which must be all of them, step by step. */
  public void save(double[] into, int steps) {
    Arrays.fill(into, 0, steps * lanes, 0);
    System.arraycopy(due, 0, into, 0, length * lanes);
  }

  /** Reads what {@link #save} wrote. */
  public void restore(double[] from, int steps) {
    reserve(stepsInUse(from, steps));
    System.arraycopy(from, 0, due, 0, length * lanes);
  }
}
