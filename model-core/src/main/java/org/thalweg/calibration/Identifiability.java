package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.thalweg.analysis.Sample;

/**
 * How sharply the score falls away from a parameter vector, as MNiShed measures it. Distances are
 * shares of each dimension's range, on the scale on which it is searched. A trial that fails or
 * breaks an order has the score NaN.
 */
public final class Identifiability implements AutoCloseable {
  private static final double FLAT_HALF_WIDTH = 0.4;
  private static final double FLAT_EIGENVALUE = 1e-3;
  private static final double NEAR_BOUND = 1e-3;
  private static final int PARABOLA_POINTS = 5;

  /**
   * The score along one parameter's whole range, with the others at the centre.
   *
   * @param halfWidth half the extent around the centre within the tolerance of its score, or NaN
   * @param curvature the square's coefficient in a parabola through the nearest samples, or NaN
   * @param atBound whether the centre is on a bound, or the score is clearly best at one
   */
  public record Profile(
      String name,
      double[] values,
      double[] scores,
      double halfWidth,
      double curvature,
      boolean atBound) {
    /** Tells whether the observations hardly constrain the parameter. */
    public boolean flat() {
      return halfWidth > FLAT_HALF_WIDTH;
    }
  }

  /**
   * The negated second derivatives of the score.
   *
   * @param names the parameters that are covered: not those on a bound or beside a failed trial
   * @param eigenvalues in descending order
   * @param directions the eigenvector of each eigenvalue, with an entry for each name
   */
  public record Spectrum(
      List<String> names, double[][] matrix, double[] eigenvalues, double[][] directions) {
    /** Returns the largest eigenvalue over the least positive one, if two are positive. */
    public OptionalDouble conditionNumber() {
      double[] positive = Arrays.stream(eigenvalues).filter(value -> value > 0).toArray();
      return positive.length < 2
          ? OptionalDouble.empty()
          : OptionalDouble.of(positive[0] / positive[positive.length - 1]);
    }

    /** Tells whether the score hardly changes along a direction. */
    public boolean flat(int direction) {
      return eigenvalues[direction] < FLAT_EIGENVALUE * eigenvalues[0];
    }
  }

  private final SearchSpace space;
  private final Objective objective;
  private final Evaluators workers;
  private final double[] centre;
  private final double centreScore;

  /** Prepares to examine the surroundings of a vector of the space. */
  public Identifiability(SearchSpace space, Objective objective, double[] vector, int threads) {
    this.space = space;
    this.objective = objective;
    this.workers = new Evaluators(objective, threads);
    this.centre = space.point(vector);
    this.centreScore = scores(List.of(centre))[0];
  }

  /**
   * Profiles each dimension.
   *
   * @param samples evenly spaced from bound to bound; usually 21
   * @param tolerance the loss of score that does not matter; usually 0.01
   */
  public List<Profile> profiles(int samples, double tolerance) {
    double[] grid = grid(samples);
    List<Profile> profiles = new ArrayList<>();
    for (int i = 0; i < centre.length; i++) {
      int axis = i;
      double[] scores = scores(Arrays.stream(grid).mapToObj(u -> with(centre, axis, u)).toList());
      SearchSpace.Dimension dimension = space.dimensions().get(axis);
      profiles.add(
          new Profile(
              dimension.name(),
              Arrays.stream(grid).map(dimension::value).toArray(),
              scores,
              halfWidth(scores, centre[axis], tolerance),
              curvature(grid, scores, centre[axis]),
              room(axis) <= NEAR_BOUND || bestAtEnd(scores, tolerance)));
    }
    return profiles;
  }

  /**
   * Takes central differences, which costs 2n² evaluations for n dimensions.
   *
   * @param step usually 0.05; it is shortened near a bound
   */
  public Spectrum spectrum(double step) {
    double[] steps = new double[centre.length];
    double[] diagonal = new double[centre.length];
    Arrays.setAll(steps, axis -> Math.min(step, 0.9 * room(axis)));
    Arrays.setAll(diagonal, axis -> steps[axis] > 1e-6 ? bend(axis, steps[axis]) : Double.NaN);
    int[] axes =
        IntStream.range(0, centre.length).filter(i -> !Double.isNaN(diagonal[i])).toArray();
    double[][] matrix = new double[axes.length][axes.length];
    for (int i = 0; i < axes.length; i++) {
      matrix[i][i] = diagonal[axes[i]];
      double[] twists = twists(axes[i], Arrays.copyOf(axes, i), steps);
      for (int j = 0; j < i; j++) {
        matrix[i][j] = twists[j];
        matrix[j][i] = twists[j];
      }
    }
    return decompose(
        Arrays.stream(axes).mapToObj(i -> space.dimensions().get(i).name()).toList(), matrix);
  }

  /**
   * Returns the direction along which two dimensions trade off: the first principal axis of the
   * points of a square grid that score within the tolerance of its best, if there are three.
   */
  public Optional<double[]> ridge(int first, int second, int samples, double tolerance) {
    List<double[]> points = new ArrayList<>();
    for (double u : grid(samples)) {
      for (double v : grid(samples)) {
        points.add(with(with(centre, first, u), second, v));
      }
    }
    double[] scores = scores(points);
    double least = highest(scores) - tolerance;
    int[] good = IntStream.range(0, scores.length).filter(i -> scores[i] >= least).toArray();
    if (good.length < 3) {
      return Optional.empty();
    }
    double[] x = Arrays.stream(good).mapToDouble(i -> points.get(i)[first]).toArray();
    double[] y = Arrays.stream(good).mapToDouble(i -> points.get(i)[second]).toArray();
    double angle =
        StrictMath.atan2(2 * Sample.covariance(x, y), Sample.variance(x) - Sample.variance(y)) / 2;
    return Optional.of(new double[] {StrictMath.cos(angle), StrictMath.sin(angle)});
  }

  @Override
  public void close() {
    workers.close();
  }

  private double halfWidth(double[] scores, double at, double tolerance) {
    int low = (int) Math.ceil(at * (scores.length - 1) - 0.5);
    int high = low;
    if (Double.isNaN(scores[low])) {
      return Double.NaN;
    }
    while (low > 0 && scores[low - 1] >= centreScore - tolerance) {
      low--;
    }
    while (high < scores.length - 1 && scores[high + 1] >= centreScore - tolerance) {
      high++;
    }
    return (high - low) / (scores.length - 1.0) / 2;
  }

  private static double curvature(double[] grid, double[] scores, double at) {
    List<Integer> nearest =
        IntStream.range(0, grid.length)
            .filter(i -> !Double.isNaN(scores[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(grid[i] - at)))
            .limit(PARABOLA_POINTS)
            .toList();
    if (nearest.size() < 3) {
      return Double.NaN;
    }
    double[][] powers =
        nearest.stream()
            .map(i -> grid[i] - at)
            .map(u -> new double[] {1, u, u * u})
            .toArray(double[][]::new);
    double[] heights = nearest.stream().mapToDouble(i -> scores[i]).toArray();
    return new QRDecomposition(MatrixUtils.createRealMatrix(powers))
        .getSolver()
        .solve(MatrixUtils.createRealVector(heights))
        .getEntry(2);
  }

  private boolean bestAtEnd(double[] scores, double tolerance) {
    double best = highest(scores);
    return (scores[0] == best || scores[scores.length - 1] == best)
        && best > centreScore + tolerance;
  }

  private double bend(int axis, double step) {
    double[] sides = scores(List.of(moved(centre, axis, step), moved(centre, axis, -step)));
    return -(sides[0] - 2 * centreScore + sides[1]) / (step * step);
  }

  /** Returns the negated mixed derivatives of one axis with others, or 0 where a trial fails. */
  private double[] twists(int axis, int[] others, double[] steps) {
    List<double[]> corners = new ArrayList<>();
    for (int other : others) {
      for (int corner = 0; corner < 4; corner++) {
        double[] side = moved(centre, axis, corner < 2 ? steps[axis] : -steps[axis]);
        corners.add(moved(side, other, corner % 2 == 0 ? steps[other] : -steps[other]));
      }
    }
    double[] scores = scores(corners);
    double[] twists = new double[others.length];
    for (int i = 0; i < others.length; i++) {
      double sum = scores[4 * i] - scores[4 * i + 1] - scores[4 * i + 2] + scores[4 * i + 3];
      twists[i] = Double.isNaN(sum) ? 0 : -sum / (4 * steps[axis] * steps[others[i]]);
    }
    return twists;
  }

  private static Spectrum decompose(List<String> names, double[][] matrix) {
    double[][] directions = new double[names.size()][];
    if (names.isEmpty()) {
      return new Spectrum(names, matrix, new double[0], directions);
    }
    var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
    Arrays.setAll(directions, i -> eigen.getEigenvector(i).toArray());
    return new Spectrum(names, matrix, eigen.getEigenvalues(), directions);
  }

  private double[] scores(List<double[]> points) {
    double[][] vectors = points.stream().map(space::vector).toArray(double[][]::new);
    int[] ordered =
        IntStream.range(0, vectors.length).filter(i -> space.disorder(vectors[i]) == 0).toArray();
    double[] values =
        workers.evaluate(Arrays.stream(ordered).mapToObj(i -> vectors[i]).toArray(double[][]::new));
    double[] scores = new double[vectors.length];
    Arrays.fill(scores, Double.NaN);
    for (int i = 0; i < ordered.length; i++) {
      scores[ordered[i]] = Double.isFinite(values[i]) ? objective.score(values[i]) : Double.NaN;
    }
    return scores;
  }

  private double room(int axis) {
    return Math.min(centre[axis], 1 - centre[axis]);
  }

  private static double highest(double[] scores) {
    return Arrays.stream(scores).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  private static double[] grid(int samples) {
    if (samples < 3) {
      throw new IllegalArgumentException("at least 3 samples are needed, not " + samples);
    }
    return IntStream.range(0, samples).mapToDouble(i -> i / (samples - 1.0)).toArray();
  }

  private static double[] moved(double[] point, int axis, double step) {
    return with(point, axis, point[axis] + step);
  }

  private static double[] with(double[] point, int axis, double coordinate) {
    double[] changed = point.clone();
    changed[axis] = coordinate;
    return changed;
  }
}
