package org.thalweg.forcing.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic fields of a known covariance, at 25 stations in a square of 100 km. */
class CovarianceFitTest {
  private final Random random = new Random(1);
  private final List<Site> stations =
      Stream.generate(
              () ->
                  new Site(
                      1e5 * random.nextDouble(),
                      1e5 * random.nextDouble(),
                      900 * random.nextDouble()))
          .limit(25)
          .toList();

  private double[][] fields(Covariance truth) {
    RealMatrix matrix = new Array2DRowRealMatrix(25, 25);
    for (int i = 0; i < 25; i++) {
      for (int j = 0; j < 25; j++) {
        matrix.setEntry(i, j, i == j ? 1 : truth.between(stations.get(i), stations.get(j)));
      }
    }
    RealMatrix root = new CholeskyDecomposition(matrix).getL();
    double[][] records = new double[400][];
    for (int day = 0; day < records.length; day++) {
      records[day] =
          root.operate(
              Stream.generate(random::nextGaussian).limit(25).mapToDouble(x -> x).toArray());
      for (int station = 0; station < 25; station++) {
        records[day][station] += 10 - stations.get(station).elevation() / 150;
      }
      records[day][day % 3] = Double.NaN;
    }
    return records;
  }

  @ParameterizedTest
  @CsvSource({"30000, 0", "120000, 0.35"})
  void findsTheCovarianceThatMadeTheField(double range, double nugget) {
    CovarianceFit fit =
        new CovarianceFit(
            stations, stations.get(0), true, () -> fields(new Covariance(range, nugget)));
    Covariance found = fit.best(Optional.empty(), Optional.empty());
    assertThat(found.range()).isBetween(range / 2.5, range * 2.5);
    assertThat(found.nugget()).isBetween(nugget - 0.16, nugget + 0.16);
    assertThat(fit.best(Optional.of(5000.0), Optional.empty()).range()).isEqualTo(5000);
  }

  @Test
  void takesTheSpanOfStationsThatAreTooFew() {
    List<Site> two = List.of(new Site(0, 0, 0), new Site(3000, 4000, 0));
    CovarianceFit fit = new CovarianceFit(two, two.get(0), false, () -> new double[][] {{1, 2}});
    assertThat(fit.best(Optional.empty(), Optional.empty())).isEqualTo(new Covariance(5000, 0));
  }
}
