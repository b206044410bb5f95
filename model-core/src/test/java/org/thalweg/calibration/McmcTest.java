package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.analysis.Sample;
import org.thalweg.model.RunContext;

/** The sampler against posteriors that are known in closed form. */
class McmcTest {
  private static Posterior sample(
      SearchSpace space, ToDoubleFunction<double[]> minusLog, int budget) {
    Settings settings = new Settings(Method.named("mcmc"), budget, 3);
    Fit fit =
        new Calibration(space, Objective.of("known", minusLog), settings).run(RunContext.serial());
    return fit.posterior().orElseThrow();
  }

  private static double[] column(Posterior posterior, int index) {
    return IntStream.range(0, posterior.size())
        .mapToDouble(i -> posterior.draw(i)[index])
        .toArray();
  }

  /** A line through n points with unit errors has the covariance (X'X)^-1 about its best fit. */
  @Test
  void reproducesThePosteriorOfALinearRegression() {
    int n = 21;
    double[] y = IntStream.range(0, n).mapToDouble(t -> 1 - 0.5 * t).toArray();
    Posterior posterior =
        sample(
            Landscapes.cube(2),
            p ->
                IntStream.range(0, n)
                    .mapToDouble(t -> Math.pow(y[t] - p[0] - p[1] * t, 2) / 2)
                    .sum(),
            100_000);
    double sum = 210;
    double squares = 2870;
    double determinant = n * squares - sum * sum;
    double[] means = {1, -0.5};
    double[] deviations = {Math.sqrt(squares / determinant), Math.sqrt(n / determinant)};
    for (int i = 0; i < 2; i++) {
      Posterior.Marginal marginal = posterior.marginals().get(i);
      assertThat(marginal.mean()).isCloseTo(means[i], within(0.05 * deviations[i]));
      assertThat(marginal.deviation()).isCloseTo(deviations[i], withinPercentage(3));
      assertThat(marginal.upper())
          .isCloseTo(means[i] + 1.96 * deviations[i], within(0.12 * deviations[i]));
      assertThat(marginal.effectiveSize()).isGreaterThan(2000);
    }
    assertThat(Sample.covariance(column(posterior, 0), column(posterior, 1)))
        .isCloseTo(-sum / determinant, withinPercentage(6));
    assertThat(posterior.converged()).isTrue();
  }

  /**
   * The smaller of two even draws from (-5, 5) has the mean -5/3; a log scale evens the logarithm.
   */
  @Test
  void aFlatLikelihoodGivesThePriorWithItsOrdersAndScales() {
    SearchSpace space =
        SearchSpace.over(Landscapes.parameters(3))
            .varyFree()
            .order("x0", "x1")
            .varyLogarithmically("x2", 0.04, 4)
            .build();
    List<Posterior.Marginal> marginals = sample(space, x -> 0, 60_000).marginals();
    assertThat(marginals.get(0).mean()).isCloseTo(-5 / 3.0, within(0.1));
    assertThat(marginals.get(1).mean()).isCloseTo(5 / 3.0, within(0.1));
    assertThat(marginals.get(2).median()).isCloseTo(0.4, within(0.04));
  }

  @Test
  void reproducesAnExponentialThatLeansOnABound() {
    Posterior.Marginal marginal =
        sample(Landscapes.cube(1), x -> 2 * x[0], 60_000).marginals().get(0);
    assertThat(marginal.mean()).isCloseTo(-4.5, within(0.03));
    assertThat(marginal.deviation()).isCloseTo(0.5, within(0.04));
  }

  @Test
  void diagnosesChainsThatDisagreeAndDrawsThatRepeat() {
    Random random = new Random(1);
    List<double[]> apart = new ArrayList<>();
    List<double[]> sluggish = new ArrayList<>();
    double[] states = new double[4];
    for (int i = 0; i < 200_000; i++) {
      apart.add(new double[] {random.nextGaussian() + i % 4});
      states[i % 4] = 0.9 * states[i % 4] + random.nextGaussian();
      sluggish.add(new double[] {states[i % 4]});
    }
    assertThat(new Posterior(Landscapes.cube(1), 4, apart, 1).converged()).isFalse();
    Posterior mixed = new Posterior(Landscapes.cube(1), 4, sluggish, 1);
    assertThat(mixed.converged()).isTrue();
    // An AR(1) series is worth (1 - phi) / (1 + phi) of its length.
    assertThat(mixed.marginals().get(0).effectiveSize())
        .isCloseTo(200_000 / 19.0, withinPercentage(15));
  }
}
