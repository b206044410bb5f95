package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.thalweg.calibration.Landscapes.cube;
import static org.thalweg.calibration.Landscapes.history;
import static org.thalweg.calibration.Landscapes.threads;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.search.Pareto;

class ParetoTest {
  /** The distances from two points that are 4 apart, which add up to that between them. */
  private static final Objective DISTANCES =
      Landscapes.pair(x -> distance(x, -1), x -> distance(x, 1));

  private static double distance(double[] x, double centre) {
    return x[0] > 4
        ? Double.NaN
        : Math.sqrt(Arrays.stream(x).map(v -> (v - centre) * (v - centre)).sum());
  }

  @Test
  void findsTheWholeFrontDespiteFailuresAndOrders() {
    SearchSpace space =
        SearchSpace.over(Landscapes.parameters(4)).varyFree().order("x0", "x1").build();
    Calibration calibration =
        new Calibration(space, DISTANCES, new Settings(Method.named("pareto"), 4000, 1));
    Fit fit = calibration.run(threads(1));

    double[][] front =
        Arrays.stream(fit.front()).mapToObj(fit::objectives).toArray(double[][]::new);
    assertThat(front[0][0]).isLessThan(0.1);
    assertThat(front[front.length - 1][1]).isLessThan(0.1);
    assertThat(Arrays.stream(front).mapToDouble(both -> both[0] + both[1]).average().orElseThrow())
        .isBetween(4.0, 4.05);
    for (int i = 1; i < front.length; i++) {
      assertThat(front[i][0] - front[i - 1][0]).isBetween(0.0, 0.2);
    }
    assertThat(fit.front()).contains(fit.best());
    assertThat(history(calibration.run(threads(3)))).isEqualTo(history(fit));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theFrontIsWhatNothingBeats(int objectives) {
    Random random = new Random(objectives);
    List<double[]> rows =
        IntStream.range(0, 300).mapToObj(i -> random.doubles(objectives).toArray()).toList();
    int[] unbeaten =
        IntStream.range(0, rows.size())
            .filter(
                i ->
                    rows.stream()
                        .noneMatch(
                            other ->
                                IntStream.range(0, objectives)
                                    .allMatch(k -> other[k] < rows.get(i)[k])))
            .toArray();
    assertThat(Pareto.front(rows)).containsExactlyInAnyOrder(unbeaten);
  }

  @Test
  void theMethodMustSuitTheNumberOfObjectives() {
    assertThatThrownBy(
            () -> new Calibration(cube(2), DISTANCES, new Settings(Method.named("dds"), 9, 1)))
        .hasMessageContaining("use the method pareto");
    Objective one = Objective.of("bowl", Landscapes::bowl);
    assertThatThrownBy(
            () -> new Calibration(cube(2), one, new Settings(Method.named("pareto"), 9, 1)))
        .hasMessageContaining("several objectives");
  }
}
