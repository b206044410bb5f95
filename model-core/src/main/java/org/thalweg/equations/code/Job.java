package org.thalweg.equations.code;

import java.util.Arrays;

/** The arrays on which a back end runs {@link Code}, and the steps that it is to take. */
public final class Job {
  public final int lanes;

  /** {@code [row][lane]}: the program's rows, and then the derived ones. */
  public final double[][] rows;

  public final Input[] inputs;
  public final Output[] outputs;
  public final Output[] seeds;
  public final LagLanes[] lags;

  /** Needed only by code that has places on it. */
  public Tape tape;

  public int runs;
  public int steps;

  /** The steps in each run, or null if each has one. */
  public int[] repeats;

  public Job(int lanes, int rows, int inputs, int outputs, int seeds, int lags) {
    this.lanes = lanes;
    this.rows = new double[rows][];
    this.inputs = new Input[inputs];
    this.outputs = new Output[outputs];
    this.seeds = new Output[seeds];
    this.lags = new LagLanes[lags];
    Arrays.setAll(this.seeds, unused -> new Output());
    Arrays.setAll(this.inputs, unused -> new Input());
    Arrays.setAll(this.outputs, unused -> new Output());
    Arrays.setAll(this.lags, unused -> new LagLanes(lanes));
  }

  /**
   * A series to read: the value of a run and a lane is at {@code run * perRun + lane * perLane}.
   */
  public static final class Input {
    public double[] values;
    public int perRun;
    public int perLane;

    /** Reads {@code [run][lane]} from one array. */
    public void eachLane(double[] series, int lanes) {
      set(series, lanes, 1);
    }

    /** Reads one value for each run, which all lanes share. */
    public void shared(double[] series) {
      set(series, 1, 0);
    }

    /** Reads one value for each lane, which holds in all runs. */
    public void steady(double[] row) {
      set(row, 0, 1);
    }

    private void set(double[] array, int runStride, int laneStride) {
      values = array;
      perRun = runStride;
      perLane = laneStride;
    }
  }

  /**
   * A series to write: {@code [step][lane]} in one array, or {@code [step][group]}. As a seed it is
   * read, and each lane of a group gets the group's value times its weight.
   */
  public static final class Output {
    public double[] values;

    /** Where each group of lanes begins, and then their number; null if lanes stay apart. */
    public int[] groupStart;

    public int[] groupOf;
    public double[] weights;

    public void eachLane(double[] series) {
      values = series;
      groupStart = null;
    }

    /** Writes for each group the sum of its lanes' values times their weights, added in order. */
    public void summed(double[] series, int[] starts, double[] laneWeights) {
      values = series;
      weights = laneWeights;
      if (groupStart != starts) {
        groupStart = starts;
        groupOf = new int[weights.length];
        for (int group = 0; group < groups(); group++) {
          Arrays.fill(groupOf, starts[group], starts[group + 1], group);
        }
      }
    }

    public int groups() {
      return groupStart.length - 1;
    }
  }
}
