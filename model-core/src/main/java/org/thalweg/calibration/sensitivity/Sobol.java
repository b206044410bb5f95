package org.thalweg.calibration.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Sobol's shares of the variance, by the estimators of Saltelli et al. (2010), Comput. Phys.
 * Commun. 181, 259-270. A sample is two points A and B of Sobol's sequence, whose digits the seed
 * shifts, and A with each coordinate in turn from B.
 */
final class Sobol implements Design {
  private static final double DIGITS = 0x1p52;

  private final int dimensions;
  private final SobolSequenceGenerator sequence;
  private final long[] shifts;

  Sobol(int dimensions, RandomGenerator random) {
    this.dimensions = dimensions;
    this.sequence = new SobolSequenceGenerator(2 * dimensions);
    this.shifts = new long[2 * dimensions];
    Arrays.setAll(shifts, axis -> random.nextLong((long) DIGITS));
  }

  @Override
  public int runsPerSample() {
    return dimensions + 2;
  }

  @Override
  public int usualSamples() {
    return 1024;
  }

  @Override
  public List<double[]> nextSample() {
    double[] both = sequence.nextVector();
    Arrays.setAll(both, axis -> ((long) (both[axis] * DIGITS) ^ shifts[axis]) / DIGITS);
    double[] a = Arrays.copyOf(both, dimensions);
    double[] b = Arrays.copyOfRange(both, dimensions, both.length);
    List<double[]> points = new ArrayList<>(List.of(a, b));
    for (int axis = 0; axis < dimensions; axis++) {
      double[] mixed = a.clone();
      mixed[axis] = b[axis];
      points.add(mixed);
    }
    return points;
  }

  @Override
  public double[] evidence(int sample, double[] values, int axis) {
    return new double[] {values[0], values[1], values[2 + axis]};
  }

  @Override
  public List<String> indices() {
    return List.of("total", "first");
  }

  @Override
  public double[] estimate(double[][] evidence) {
    double origin = evidence.length == 0 ? 0 : evidence[0][0];
    double sum = 0;
    for (double[] values : evidence) {
      sum += (values[0] - origin) + (values[1] - origin);
    }
    double mean = origin + sum / (2 * evidence.length);
    double squares = 0;
    double total = 0;
    double first = 0;
    for (double[] values : evidence) {
      double change = values[2] - values[0];
      squares += (values[0] - mean) * (values[0] - mean) + (values[1] - mean) * (values[1] - mean);
      total += change * change;
      first += 2 * (values[1] - mean) * change;
    }
    return new double[] {total / squares, first / squares};
  }
}
