package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.criteria.Likelihood;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.findings.PredictionBands;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** Each method against a synthetic record, which a known set of parameters made. */
class RecoveryTest {
  private static final Setup SETUP = Setups.load(Checkout.path("examples/mnished/params.yml"));
  private static final double[] TRUTH = {0.7, 1.6, 0.65, 3.5, 0.6};
  private static final SearchSpace SPACE =
      SearchSpace.over(SETUP.parameters()).varyFree().fix("et_alpha", 0.6).build();

  /** Returns the true flows, with a gap of a month, and errors in their logarithms. */
  private static Observations record(double noise) {
    Results run = new Results(SETUP.results());
    try (Model model = SETUP.newModel(TRUTH, RunContext.serial())) {
      model.advance(SETUP.clock().steps(), run);
    }
    Random random = new Random(4);
    double offset = Sample.mean(run.series(0)) / 100;
    double[] flows =
        Arrays.stream(run.series(0))
            .map(q -> (q + offset) * Math.exp(noise * random.nextGaussian()) - offset)
            .toArray();
    Arrays.fill(flows, 100, 130, Double.NaN);
    return new Observations(
        List.of(SETUP),
        List.of(new Gauge("Q", 0, 0, 0, SETUP.results().rows(), flows, 30)),
        List.of());
  }

  @ParameterizedTest
  @CsvSource({"dds, 0.02", "annealing, 0.02", "sce, 0.001", "cmaes, 0.001"})
  void recoversTheParameters(String method, double shareOfRange) {
    Objective objective = Objectives.criterion("NSE").orElseThrow().against(record(0));
    Fit fit =
        new Calibration(SPACE, objective, new Settings(Method.named(method), 4000, 1))
            .run(Landscapes.threads(2));
    assertThat(SPACE.point(fit.parameters()))
        .containsExactly(SPACE.point(TRUTH), within(shareOfRange));
  }

  @Test
  void theSamplerBracketsTheParametersAndItsBandsCoverTheRecord(@TempDir Path folder)
      throws IOException {
    Estimation.Problem problem =
        new Estimation.Problem(
            folder, SPACE, Objectives.criterion("log_gaussian").orElseThrow(), record(0.1));
    Estimation study =
        new Estimation(
            problem, new Settings(Method.named("mcmc"), 12_000, 1), Choices.NONE, new Notices());
    Findings findings =
        study.run(Landscapes.threads(2), Progress.NONE, folder.resolve("state"), false);
    Posterior posterior = findings.fit().posterior().orElseThrow();
    assertThat(posterior.converged()).isTrue();
    for (int i = 0; i < 4; i++) {
      Posterior.Marginal marginal = posterior.marginals().get(i);
      assertThat(marginal.mean()).isCloseTo(TRUTH[i], within(3 * marginal.deviation()));
      assertThat(marginal.deviation()).isLessThan(0.05 * TRUTH[i]);
    }
    PredictionBands.Band band =
        PredictionBands.of(
                posterior,
                (Likelihood) problem.criterion(),
                problem.observations(),
                date -> true,
                new Well19937c(1))
            .get(0);
    assertThat(band.coverage(date -> true)).isCloseTo(0.95, within(0.015));
    assertThat(findings.files()).containsKeys("posterior.csv", "bands.csv");
  }
}
