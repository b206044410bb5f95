package org.thalweg.calibration.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.FastMath;
import org.thalweg.analysis.Sample;

/**
 * The normal distribution from which CMA-ES draws a generation, and how it learns from their ranks.
 * The worse half narrows it (Jastrebski and Arnold 2006).
 *
 * <p>The first release searched with Hipparchus's CMA-ES, and a saved search resumes only if it
 * meets the same points. So the constants, the rules for stopping and the order of the arithmetic
 * are those of that library, and must stay.
 */
final class Strategy {
  /** Stands for a failure, since differences of values are taken. */
  private static final double WORST = 1e300;

  /** The share of the variance that narrowing must leave in any direction. */
  private static final double RESIDUAL_VARIANCE = 0.66;

  private static final double LARGEST_CONDITION = 1e14;

  private final int n;
  private final int population;
  private final double firstSpread;

  /** Of the better half, by rank. */
  private final double[] weights;

  private final double effectiveParents;
  private final double pathRate;
  private final double spreadRate;
  private final double damping;
  private final double rankOneRate;
  private final double rankManyRate;
  private final double expectedLength;

  private double[] mean;
  private double spread;
  private final double[] path;
  private final double[] spreadPath;
  private final double[][] covariance;
  private RealMatrix axes;
  private double[] lengths;

  /** The axes times their lengths, which turns standard deviates into steps. */
  private final double[][] shape;

  private double[][] deviates;
  private double[][] points;
  private int generations;
  private double lowest = WORST;

  /** The best values of the last generations, the latest first. */
  private final double[] recent;

  Strategy(double[] mean, double spread, int population) {
    this.n = mean.length;
    this.population = population;
    this.mean = mean;
    this.spread = spread;
    this.firstSpread = spread;
    weights = new double[population / 2];
    Arrays.setAll(weights, k -> FastMath.log(weights.length + 0.5) - FastMath.log(k + 1));
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    double parents = sum * sum / Sample.dot(weights, weights);
    double scale = 1 / sum;
    Arrays.setAll(weights, k -> weights[k] * scale);
    effectiveParents = parents;
    pathRate = (4 + parents / n) / (n + 4 + 2 * parents / n);
    spreadRate = (parents + 2) / (n + parents + 3);
    damping =
        (1 + 2 * Math.max(0, Math.sqrt((parents - 1) / (n + 1)) - 1))
                * (1 - n / (1e-6 + Integer.MAX_VALUE))
            + spreadRate;
    rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + parents);
    rankManyRate =
        Math.min(
            1 - rankOneRate, 2 * (parents - 2 + 1 / parents) / ((n + 2.0) * (n + 2.0) + parents));
    expectedLength = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
    path = new double[n];
    spreadPath = new double[n];
    covariance = new double[n][n];
    shape = new double[n][n];
    for (int i = 0; i < n; i++) {
      covariance[i][i] = 1;
      shape[i][i] = 1;
    }
    axes = new Array2DRowRealMatrix(shape);
    recent = new double[10 + (int) (30.0 * n / population)];
    Arrays.fill(recent, Double.MAX_VALUE);
    recent[0] = WORST;
  }

  /** Draws a generation. */
  double[][] sample(RandomGenerator random) {
    deviates = new double[population][n];
    for (int axis = 0; axis < n; axis++) {
      for (double[] member : deviates) {
        member[axis] = random.nextGaussian();
      }
    }
    points = new double[population][];
    for (int member = 0; member < population; member++) {
      double[] point = step(deviates[member]);
      Arrays.setAll(point, axis -> mean[axis] + spread * point[axis]);
      points[member] = point;
    }
    return points;
  }

  /** Takes the generation's values, and tells whether another is worth drawing. */
  boolean learn(double[] found) {
    generations++;
    double[] values = Arrays.stream(found).map(value -> Math.min(value, WORST)).toArray();
    int[] ranked = ascending(values);
    double[] oldMean = mean;
    mean = recombined(points, ranked);
    double[] turned =
        axes.multiply(new Array2DRowRealMatrix(recombined(deviates, ranked))).getColumn(0);
    double gain = Math.sqrt(spreadRate * (2 - spreadRate) * effectiveParents);
    Arrays.setAll(spreadPath, i -> spreadPath[i] * (1 - spreadRate) + turned[i] * gain);
    double length = Math.sqrt(Sample.dot(spreadPath, spreadPath));
    boolean steady =
        length / Math.sqrt(1 - FastMath.pow(1 - spreadRate, 2 * generations)) / expectedLength
            < 1.4 + 2 / (n + 1.0);
    double pull = steady ? Math.sqrt(pathRate * (2 - pathRate) * effectiveParents) / spread : 0;
    Arrays.setAll(path, i -> path[i] * (1 - pathRate) + (mean[i] - oldMean[i]) * pull);
    adaptCovariance(ranked, oldMean, steady);
    decompose();
    spread *= FastMath.exp(Math.min(1, (length / expectedLength - 1) * spreadRate / damping));
    return goesOn(Arrays.stream(ranked).mapToDouble(member -> values[member]).toArray());
  }

  private void adaptCovariance(int[] ranked, double[] oldMean, boolean steady) {
    int half = weights.length;
    double[][] good = new double[half][n];
    double[][] bad = new double[half][];
    double[] sizes = new double[half];
    for (int k = 0; k < half; k++) {
      double[] point = points[ranked[k]];
      Arrays.setAll(good[k], i -> (point[i] - oldMean[i]) * (1 / spread));
      bad[k] = deviates[ranked[population - 1 - k]];
      sizes[k] = Math.sqrt(Sample.dot(bad[k], bad[k]));
    }
    // The longest of the bad steps takes the length of the shortest, and so on.
    int[] bySize = ascending(sizes);
    double[] squares = new double[half];
    for (int rank = 0; rank < half; rank++) {
      int k = bySize[rank];
      double factor = sizes[bySize[half - 1 - rank]] / sizes[k];
      squares[k] = factor * factor;
      bad[k] = step(Arrays.stream(bad[k]).map(deviate -> deviate * factor).toArray());
    }
    double narrowing =
        Math.min(
            (1 - rankManyRate)
                * 0.25
                * effectiveParents
                / (FastMath.pow(n + 2.0, 1.5) + 2 * effectiveParents),
            (1 - RESIDUAL_VARIANCE) / Sample.dot(squares, weights));
    double kept =
        (steady ? 0 : rankOneRate * pathRate * (2 - pathRate))
            + (1 - rankOneRate - rankManyRate)
            + narrowing / 2;
    double widening = rankManyRate + narrowing / 2;
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double wider = 0;
        double narrower = 0;
        for (int k = 0; k < half; k++) {
          wider += good[k][i] * widening * (weights[k] * good[k][j]);
          narrower += bad[k][i] * weights[k] * bad[k][j];
        }
        covariance[i][j] =
            covariance[i][j] * kept
                + path[i] * path[j] * rankOneRate
                + wider
                - narrower * narrowing;
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  private void decompose() {
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(covariance));
    axes = eigen.getV();
    double[] variances = eigen.getEigenvalues();
    if (least(variances) <= 0) {
      Arrays.setAll(variances, i -> Math.max(0, variances[i]));
      inflate(variances, most(variances) / LARGEST_CONDITION);
    }
    if (most(variances) > LARGEST_CONDITION * least(variances)) {
      inflate(variances, most(variances) / LARGEST_CONDITION - least(variances));
    }
    lengths = Arrays.stream(variances).map(Math::sqrt).toArray();
    for (int i = 0; i < n; i++) {
      double[] row = axes.getRow(i);
      Arrays.setAll(shape[i], j -> row[j] * lengths[j]);
    }
  }

  private void inflate(double[] variances, double by) {
    for (int i = 0; i < n; i++) {
      covariance[i][i] += by;
      variances[i] += by;
    }
  }

  /** Applies the rules for stopping, and widens the distribution on a plateau. */
  private boolean goesOn(double[] sorted) {
    double best = sorted[0];
    lowest = Math.min(lowest, best);
    double widest =
        IntStream.range(0, n).mapToDouble(i -> Math.sqrt(covariance[i][i])).max().orElse(0);
    double farthest = Arrays.stream(path).map(Math::abs).max().orElse(0);
    double low = Math.min(least(recent), best);
    if (!(spread * Math.max(widest, farthest) > 1e-11 * firstSpread)
        || spread * widest > 1e3 * firstSpread
        || (generations > 2 && Math.max(most(recent), sorted[population - 1]) - low < 1e-12)
        || (generations > recent.length && most(recent) - least(recent) < 1e-13)
        || most(lengths) / least(lengths) > 1e7) {
      return false;
    }
    double boost = FastMath.exp(0.2 + spreadRate / damping);
    spread *= lowest == sorted[(int) (0.1 + population / 4.0)] ? boost : 1;
    spread *= generations > 2 && Math.max(most(recent), best) == low ? boost : 1;
    System.arraycopy(recent, 0, recent, 1, recent.length - 1);
    recent[0] = best;
    return true;
  }

  private double[] step(double[] standard) {
    return Arrays.stream(shape).mapToDouble(row -> Sample.dot(row, standard)).toArray();
  }

  private double[] recombined(double[][] members, int[] ranked) {
    double[] sum = new double[n];
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < n; i++) {
        sum[i] += members[ranked[k]][i] * weights[k];
      }
    }
    return sum;
  }

  private static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static double least(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static double most(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
