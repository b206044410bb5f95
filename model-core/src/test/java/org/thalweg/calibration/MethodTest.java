package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.calibration.Landscapes.cube;
import static org.thalweg.calibration.Landscapes.history;
import static org.thalweg.calibration.Landscapes.threads;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.search.Dds;
import org.thalweg.model.SimulationException;

/** What every method owes its users. */
class MethodTest {
  private static final Objective BOWL = Landscapes.withGradient("bowl", Landscapes::bowl);

  private static Fit run(String method, SearchSpace space, Objective objective, int budget) {
    return new Calibration(space, objective, new Settings(Method.named(method), budget, 7))
        .run(threads(1));
  }

  @ParameterizedTest
  @CsvSource({
    "dds, 0.1",
    "annealing, 0.05",
    "sce, 0.01",
    "cmaes, 1e-4",
    "lbfgs, 1e-6",
    "adam, 1e-3"
  })
  void findsTheBottomOfABowl(String method, double tolerance) {
    Fit fit = run(method, cube(5), BOWL, 4000);
    assertThat(fit.parameters())
        .containsExactly(new double[] {0, 0.5, 1, 1.5, 2}, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void startsFromTheGivenValuesAndKeepsToAnyBudget(String method) {
    for (int budget : new int[] {1, 2, 3, 6, 17, 100}) {
      for (int dimensions : new int[] {1, 4}) {
        Fit fit = run(method, cube(dimensions), BOWL, budget);
        assertThat(fit.parameters(0)).containsOnly(3);
        assertThat(fit.evaluations())
            .isBetween(List.of("sce", "adam").contains(method) ? 1 : budget, budget);
        assertThat(fit.objective()).isEqualTo(Arrays.stream(history(fit)).min().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void theSeedDecidesTheCourseAndTheThreadsDoNot(String method) {
    Calibration calibration =
        new Calibration(
            cube(4),
            BOWL,
            new Settings(Method.named(method), 1000, 7, method.equals("adam") ? 2 : 0));
    double[] serial = history(calibration.run(threads(1)));
    assertThat(history(calibration.run(threads(3)))).isEqualTo(serial);
    Settings reseeded = new Settings(Method.named(method), 1000, 8, method.equals("adam") ? 2 : 0);
    assertThat(history(new Calibration(cube(4), BOWL, reseeded).run(threads(1))))
        .isNotEqualTo(serial);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void triesOnlyVectorsThatKeepBoundsOrdersAndFixedValues(String method) {
    SearchSpace space =
        SearchSpace.over(Landscapes.parameters(4))
            .varyFree()
            .varyLogarithmically("x0", 0.01, 4)
            .fix("x3", 1.25)
            .order("x2", "x1")
            .build();
    Fit fit = run(method, space, BOWL, 2000);
    for (int i = 0; i < fit.evaluations(); i++) {
      double[] x = fit.parameters(i);
      assertThat(x[0]).isBetween(0.01, 4.0);
      assertThat(x[2]).isBetween(-5.0, x[1]);
      assertThat(x[3]).isEqualTo(1.25);
    }
    assertThat(fit.objective()).isLessThan(0.7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void outlivesFailedTrialsEvenAtTheStart(String method) {
    Objective holed =
        Landscapes.withGradient(
            "holed",
            (x, slopes) ->
                x[0] > 2
                    ? Double.NaN
                    : x[1] < -3 ? Double.NEGATIVE_INFINITY : Landscapes.bowl(x, slopes));
    Fit fit = run(method, cube(3), holed, 2000);
    assertThat(fit.objective(0)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(fit.failures()).isPositive();
    assertThat(fit.objective()).isBetween(0.0, 0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void reportsNoResultIfEveryTrialFails(String method) {
    assertThatThrownBy(
            () ->
                run(
                    method,
                    cube(3),
                    Landscapes.withGradient("void", (x, slopes) -> Double.NaN),
                    200))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("trials failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam"})
  void endsOnAFlatObjective(String method) {
    assertThat(run(method, cube(3), Landscapes.withGradient("flat", (x, slopes) -> 0), 500).best())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sce", "cmaes"})
  void followsRosenbrocksValley(String method) {
    Objective valley =
        Objective.of("valley", x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2));
    assertThat(run(method, cube(2), valley, 4000).parameters())
        .containsExactly(new double[] {1, 1}, within(0.01));
  }

  /** The sums are those of the first release, whose saved searches must meet the same points. */
  @ParameterizedTest
  @CsvSource({"1, -161287965", "3, 1299395532", "12, 28305882"})
  void cmaesKeepsItsCourseThroughRestartsAndPlateaus(int dimensions, int checksum) {
    Objective terraces = Objective.of("terraces", x -> Math.floor(1e6 * Landscapes.bowl(x)));
    Fit fit = run("cmaes", cube(dimensions), terraces, 4000);
    assertThat(Arrays.hashCode(fit.parameters(3999))).isEqualTo(checksum);
  }

  @Test
  void ddsReflectsAtABoundUnlessThatOvershoots() {
    assertThat(DoubleStream.of(0.25, -0.25, 1.25, -1.5, 2.5).map(Dds::reflect).toArray())
        .containsExactly(0.25, 0.25, 0.75, 0, 1);
  }
}
