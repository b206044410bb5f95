package org.thalweg.routing.arma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.testing.Checkout;

class ArmaFitTest {
  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(Checkout.reference(file)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static double[] values(List<String[]> rows, String name, String kind) {
    return rows.stream()
        .filter(row -> row[0].equals(name) && row[1].equals(kind))
        .mapToDouble(row -> Double.parseDouble(row[3]))
        .toArray();
  }

  @Test
  void matchesHydPysCoefficients() throws IOException {
    List<String[]> expected = rows("arma/iuh_coefficients.csv");
    List<String[]> cases = rows("arma/iuh_cases.csv");
    assertThat(cases).hasSize(11);
    for (String[] row : cases) {
      double[] p =
          Arrays.stream(row, 2, 8)
              .filter(s -> !s.isEmpty())
              .mapToDouble(Double::parseDouble)
              .toArray();
      UnitHydrograph hydrograph =
          row[1].equals("cascade")
              ? new UnitHydrograph.Cascade(p[0], p[1])
              : new UnitHydrograph.Diffusion(p[0], p[1], p[2]);
      ArmaFit.Result fit = ArmaFit.DEFAULT.fit(hydrograph);
      assertThat(hydrograph.mean()).isCloseTo(p[p.length - 1], within(1e-12));
      assertThat(fit.turningPoint()).isEqualTo(row[10].isEmpty() ? -1 : Integer.parseInt(row[10]));
      Map.of(
              "ordinate",
              fit.ordinates(),
              "ar",
              fit.coefficients().ar(),
              "ma",
              fit.coefficients().ma())
          .forEach(
              (kind, actual) ->
                  assertThat(actual)
                      .as(row[0] + " " + kind)
                      .containsExactly(values(expected, row[0], kind), within(1e-8)));
    }
  }

  @Test
  void givesTheThreeResponsesPrintedInHydPysManual() {
    assertPrinted(
        new UnitHydrograph.Cascade(2.5, 1),
        new double[] {1.001744, -0.32693, 0.034286},
        new double[] {0.050456, 0.199156, 0.04631, -0.004812, -0.00021});
    assertPrinted(
        new UnitHydrograph.Diffusion(2, 5, 4),
        new double[] {2.028483, -1.447371, 0.420257, -0.039595, -0.000275},
        new double[] {0.165732, 0.061819, -0.377523, 0.215754, -0.024597, -0.002684});
    assertPrinted(
        new UnitHydrograph.Diffusion(1, 5, 4),
        new double[] {3.032315, -3.506645, 1.908546, -0.479333, 0.042839, 0.00009},
        new double[] {0.119252, -0.054959, -0.342744, 0.433585, -0.169102, 0.014189, 0.001967});
  }

  private static void assertPrinted(UnitHydrograph hydrograph, double[] ar, double[] ma) {
    Response response = Response.fitted(0, hydrograph, ArmaFit.DEFAULT);
    assertThat(response.ar()).containsExactly(ar, within(1e-6));
    assertThat(response.ma()).containsExactly(ma, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"10, 5, 4", "86, 170, 24", "86, 170, 2", "30, 0.5, 29", "5, 40, 4"})
  void theShortcutForFastReachesGivesTheFullSum(double u, double d, double x) {
    UnitHydrograph hydrograph = new UnitHydrograph.Diffusion(u, d, x);
    double[] ordinates = Ordinates.of(hydrograph, warning -> {});
    assertThat(ordinates[0] / ordinates[1])
        .isCloseTo(
            triangle(hydrograph, 0, 100_000) / triangle(hydrograph, 1, 1000),
            withinPercentage(1e-9));
  }

  private static double triangle(UnitHydrograph hydrograph, int lag, int samples) {
    double[] times =
        IntStream.range(1 - samples, samples)
            .mapToDouble(i -> lag + i / (double) samples)
            .filter(time -> time >= 0)
            .toArray();
    double[] density = new double[times.length];
    hydrograph.density(times, density);
    return IntStream.range(0, times.length)
            .mapToDouble(i -> (1 - Math.abs(times[i] - lag)) * density[i])
            .sum()
        / samples;
  }

  @Test
  void tellsStableResponsesFromUnstableOnes() {
    double[] ma = {1};
    assertThat(new Coefficients(new double[] {1.7, -0.72}, ma).isStable()).isTrue(); // 0.9, 0.8
    assertThat(new Coefficients(new double[] {1.6, -0.55}, ma).isStable()).isFalse(); // 1.1, 0.5
    assertThat(new Coefficients(new double[] {1}, ma).isStable()).isFalse();
    assertThat(Response.given(0, new double[] {1.2}, new double[] {-0.2}).warnings())
        .singleElement()
        .asString()
        .contains("unstable");
  }

  @Test
  void refusesAHydrographThatIsTooLong() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ArmaFit.DEFAULT.fit(new UnitHydrograph.Cascade(2, 1e6)))
        .withMessageContaining("100000 steps");
  }
}
