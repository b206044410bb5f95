package org.thalweg.calibration.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;
import org.thalweg.analysis.Sample;

/**
 * The elementary effects of Morris (1991), Technometrics 33, 161-174, with the mean absolute effect
 * of Campolongo et al. (2007). A trajectory moves each axis once by half of its range, between the
 * middles of eighths, so that no run lies on a bound, where a model is often degenerate.
 */
final class Morris implements Design {
  private static final int LEVELS = 8;
  private static final double STEP = 0.5;

  /** For each axis, the run that first has it moved, and the move. */
  private record Trajectory(int[] runs, double[] moves) {}

  private final int dimensions;
  private final RandomGenerator random;
  private final List<Trajectory> trajectories = new ArrayList<>();

  Morris(int dimensions, RandomGenerator random) {
    this.dimensions = dimensions;
    this.random = random;
  }

  @Override
  public int runsPerSample() {
    return dimensions + 1;
  }

  @Override
  public int usualSamples() {
    return 50;
  }

  @Override
  public List<double[]> nextSample() {
    double[] point = new double[dimensions];
    Arrays.setAll(point, axis -> (random.nextInt(LEVELS) + 0.5) / LEVELS);
    int[] order = IntStream.range(0, dimensions).toArray();
    MathArrays.shuffle(order, random);
    Trajectory trajectory = new Trajectory(new int[dimensions], new double[dimensions]);
    List<double[]> points = new ArrayList<>(List.of(point.clone()));
    for (int axis : order) {
      trajectory.runs[axis] = points.size();
      trajectory.moves[axis] = point[axis] < STEP ? STEP : -STEP;
      point[axis] += trajectory.moves[axis];
      points.add(point.clone());
    }
    trajectories.add(trajectory);
    return points;
  }

  @Override
  public double[] evidence(int sample, double[] values, int axis) {
    Trajectory trajectory = trajectories.get(sample);
    int run = trajectory.runs[axis];
    return new double[] {(values[run] - values[run - 1]) / trajectory.moves[axis]};
  }

  @Override
  public List<String> indices() {
    return List.of("mu_star", "mu", "sigma");
  }

  @Override
  public double[] estimate(double[][] evidence) {
    double[] effects = Arrays.stream(evidence).mapToDouble(effect -> effect[0]).toArray();
    return new double[] {
      Sample.mean(Arrays.stream(effects).map(Math::abs).toArray()),
      Sample.mean(effects),
      Math.sqrt(Sample.variance(effects))
    };
  }
}
