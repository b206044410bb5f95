package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.calibration.Landscapes.cube;
import static org.thalweg.calibration.Landscapes.history;
import static org.thalweg.calibration.Landscapes.threads;
import static org.thalweg.calibration.Landscapes.withGradient;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.model.Notices;
import org.thalweg.model.Penalty;
import org.thalweg.model.RunContext;

/** What searches with gradients owe beyond that of {@link MethodTest}. */
class GradientSearchTest {
  private static final int CELLS = 20_000;

  @TempDir Path folder;

  /** Along x0 are saw teeth whose slope points the wrong way, and along x1 are stairs. */
  private static double jumping(double[] x, double[] gradient) {
    double tooth = Math.floor(200 * x[0]) / 200;
    double stair = Math.floor(x[1]);
    double valley = x[2] - x[3];
    gradient[0] = -30;
    gradient[2] = 20 * valley + 2 * (x[2] - 1);
    gradient[3] = -20 * valley;
    return 1
        + (tooth + 1) * (tooth + 1)
        - 30 * (x[0] - tooth)
        + (stair + 2) * (stair + 2)
        + 10 * valley * valley
        + (x[2] - 1) * (x[2] - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lbfgs", "adam"})
  void fitsParametersThatActThroughJumps(String name) {
    Method method = name.equals("adam") ? Method.adam(0.03) : Method.lbfgs(1);
    RunContext context = RunContext.serial();
    Fit fit =
        new Calibration(
                cube(4),
                withGradient("jumping", GradientSearchTest::jumping),
                new Settings(method, 600, 1))
            .run(context);
    double[] best = fit.parameters();
    assertThat(best[0]).isCloseTo(-1, within(0.3));
    assertThat(Math.floor(best[1])).isEqualTo(-2);
    assertThat(best[2]).isCloseTo(1, within(0.05));
    assertThat(context.notices().entries())
        .extracting(Notices.Notice::text)
        .anyMatch(text -> text.contains("jumps") && text.endsWith("x0, x1"));
  }

  @Test
  void furtherStartsLeaveALocalMinimum() {
    Objective wells =
        withGradient(
            "wells",
            (x, gradient) -> {
              Arrays.setAll(gradient, i -> 4 * x[i] * (x[i] * x[i] - 9) + 1);
              return Arrays.stream(x).map(v -> (v * v - 9) * (v * v - 9) + v + 4).sum();
            });
    Fit single =
        new Calibration(cube(2), wells, new Settings(Method.lbfgs(1), 400, 1)).run(threads(1));
    assertThat(single.evaluations()).isLessThan(50);
    assertThat(single.parameters()).containsOnly(new double[] {3}, within(0.05));
    Fit many =
        new Calibration(cube(2), wells, new Settings(Method.lbfgs(0), 400, 1)).run(threads(2));
    assertThat(many.parameters()).containsOnly(new double[] {-3}, within(0.05));
  }

  @Test
  void slidesAlongAnOrderOnALogarithmicScale() {
    SearchSpace space =
        SearchSpace.over(Landscapes.parameters(3))
            .varyFree()
            .varyLogarithmically("x1", 0.01, 4)
            .order("x2", "x1")
            .build();
    Objective apart =
        withGradient(
            "apart",
            (x, gradient) -> {
              Arrays.setAll(gradient, i -> 2 * (x[i] - i));
              return x[0] * x[0] + (x[1] - 1) * (x[1] - 1) + (x[2] - 2) * (x[2] - 2);
            });
    assertThat(
            new Calibration(space, apart, new Settings(Method.lbfgs(1), 200, 1))
                .run(threads(1))
                .parameters())
        .containsExactly(new double[] {0, 1.5, 1.5}, within(0.01));
  }

  @Test
  void anObjectiveWithoutDerivativesIsRefused() {
    Objective plain = Objective.of("mine", Landscapes::bowl);
    assertThatThrownBy(
            () ->
                new Calibration(cube(2), plain, new Settings(Method.lbfgs(0), 9, 1))
                    .run(threads(1)))
        .hasMessageContainingAll("mine has no derivatives", "dds");
  }

  /** The truth is 2 in every cell, and is observed with noise of deviation 1. */
  private static Objective noisy(long seed) {
    Random random = new Random(seed);
    double[] observed =
        IntStream.range(0, CELLS).mapToDouble(i -> 2 + random.nextGaussian()).toArray();
    return withGradient(
        "noisy",
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < CELLS; i++) {
            sum += (x[i] - observed[i]) * (x[i] - observed[i]) / CELLS;
            gradient[i] = 2 * (x[i] - observed[i]) / CELLS;
          }
          return sum;
        });
  }

  @Test
  void weighsAPenaltyOnThousandsOfValuesAndResumesWithinTheChoice() throws IOException {
    // With the start 3, the error is least where the weight equals the noise over the bias: at 1.
    Penalty distance =
        new Penalty() {
          @Override
          public int[] parameters() {
            return IntStream.range(0, CELLS).toArray();
          }

          @Override
          public double of(double[] x, double[] gradient) {
            for (int i = 0; gradient != null && i < CELLS; i++) {
              gradient[i] += 2 * (x[i] - 3) / CELLS;
            }
            return Arrays.stream(x).map(v -> (v - 3) * (v - 3) / CELLS).sum();
          }
        };
    SearchSpace space =
        SearchSpace.over(Landscapes.parameters(CELLS)).varyPenalised(distance.parameters()).build();
    Weighing weighing = new Weighing(distance, List.of(0.01, 0.1, 1.0, 10.0), noisy(1), noisy(2));
    Calibration calibration =
        new Calibration(
            space, noisy(3), new Settings(Method.named("lbfgs"), 48, 1), Optional.of(weighing));
    Path state = folder.resolve("state");
    Progress stop =
        (done, budget, score) -> {
          if (done == 9) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> calibration.run(threads(1), stop, state, false))
        .isInstanceOf(CancellationException.class);

    Fit fit = calibration.run(threads(1), Progress.NONE, state, true);

    Weighing.Outcome outcome = fit.weighing().orElseThrow();
    assertThat(outcome.weight()).isEqualTo(1);
    assertThat(outcome.tried()).extracting(Weighing.Tried::weight).containsExactly(10.0, 1.0, 0.1);
    assertThat(outcome.evaluations() + fit.evaluations()).isLessThanOrEqualTo(48);
    assertThat(Arrays.stream(fit.parameters()).average().orElseThrow())
        .isCloseTo(2.5, within(0.02));
    assertThat(history(fit)).isEqualTo(history(calibration.run(threads(2))));
    assertThat(Files.size(state)).isLessThan(48 * 4 * CELLS + 1000);
    assertThatThrownBy(() -> fit.parameters(1)).isInstanceOf(IllegalStateException.class);
  }
}
