package org.thalweg.forcing.station;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.thalweg.forcing.Words;

/**
 * Kriging with elevation as external drift, in its dual form (Wackernagel 2003, Multivariate
 * Geostatistics):
 *
 * <pre>
 *   estimate = sum of b[i] C(distance to station i) + a0 + a1 elevation
 * </pre>
 *
 * C is a {@link Covariance}. A record whose stations cannot show a trend with height is kriged
 * without the drift.
 */
final class Kriging implements Interpolation {
  private static final int LEAST_FOR_DRIFT = 3;

  /** A trend over less than this is noise, which a high cell would magnify [km]. */
  private static final double LEAST_RELIEF = 0.1;

  private final List<Site> stations;
  private final Covariance covariance;
  private final boolean fitted;
  private final boolean drift;

  /** {@code [target][station]}. */
  private final double[][] covariances;

  /** Of the targets [km]. */
  private final double[] heights;

  /**
   * Prepares the covariances. A range [m] or a nugget that is not given is fitted to the records.
   */
  Kriging(
      List<Site> stations,
      List<Site> targets,
      Optional<Double> range,
      Optional<Double> nugget,
      Supplier<double[][]> records) {
    this.stations = stations;
    this.heights = targets.stream().mapToDouble(Kriging::height).toArray();
    this.drift = !Double.isNaN(heights[0]) && showsTrend(stations);
    boolean open = range.isEmpty() || nugget.isEmpty();
    CovarianceFit fit =
        new CovarianceFit(
            stations,
            targets.get(targets.size() / 2),
            drift,
            open ? records : () -> new double[0][]);
    this.covariance = fit.best(range, nugget);
    this.fitted = fit.hasRecords();
    this.covariances = new double[targets.size()][];
    Arrays.setAll(
        covariances,
        target ->
            stations.stream()
                .mapToDouble(station -> covariance.between(station, targets.get(target)))
                .toArray());
  }

  private static double height(Site site) {
    return site.elevation() / 1000;
  }

  static boolean showsTrend(List<Site> present) {
    DoubleSummaryStatistics all = present.stream().mapToDouble(Kriging::height).summaryStatistics();
    return present.size() >= LEAST_FOR_DRIFT && all.getMax() - all.getMin() >= LEAST_RELIEF;
  }

  /** Factorises the system of some stations, whose last unknowns are the mean and the drift. */
  static DecompositionSolver system(List<Site> present, Covariance covariance, boolean drift) {
    int count = present.size();
    int terms = drift ? 2 : 1;
    double[][] matrix = new double[count + terms][count + terms];
    for (int i = 0; i < count; i++) {
      Site station = present.get(i);
      for (int j = 0; j < count; j++) {
        matrix[i][j] = i == j ? 1 : covariance.between(station, present.get(j));
      }
      for (int term = 0; term < terms; term++) {
        matrix[i][count + term] = term == 0 ? 1 : height(station);
        matrix[count + term][i] = matrix[i][count + term];
      }
    }
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
  }

  @Override
  public boolean hasDrift() {
    return drift;
  }

  @Override
  public Estimator estimator() {
    return new Solver();
  }

  /** Keeps the factorised system for as long as the same stations report. */
  private final class Solver implements Estimator {
    private int[] present = new int[0];
    private DecompositionSolver system;
    private int terms;

    @Override
    public void estimate(double[] atStations, double[] atTargets) {
      int[] now =
          IntStream.range(0, atStations.length).filter(i -> !Double.isNaN(atStations[i])).toArray();
      if (now.length == 0) {
        Arrays.fill(atTargets, 0, heights.length, Double.NaN);
        return;
      } else if (!Arrays.equals(now, present)) {
        factorise(now);
      }
      double lead = atStations[now[0]];
      double[] known = new double[now.length + terms];
      for (int i = 0; i < now.length; i++) {
        known[i] = atStations[now[i]] - lead;
      }
      double[] found = system.solve(new ArrayRealVector(known, false)).toArray();
      for (int target = 0; target < heights.length; target++) {
        double sum = found[now.length] + (terms == 2 ? found[now.length + 1] * heights[target] : 0);
        for (int i = 0; i < now.length; i++) {
          sum += found[i] * covariances[target][now[i]];
        }
        atTargets[target] = lead + sum;
      }
    }

    private void factorise(int[] now) {
      List<Site> sites = IntStream.of(now).mapToObj(stations::get).toList();
      terms = drift && showsTrend(sites) ? 2 : 1;
      system = system(sites, covariance, terms == 2);
      present = now;
    }
  }

  @Override
  public String toString() {
    return "kriging with a range of %s km and a nugget of %s%s, %s"
        .formatted(
            Words.number(Math.rint(covariance.range() / 100) / 10),
            Words.number(Math.rint(100 * covariance.nugget()) / 100),
            fitted ? " (fitted by cross-validation)" : "",
            drift
                ? "and elevation as drift"
                : "without a drift, for which the cells and three stations 100 m apart in height need elevations");
  }
}
