package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** Objectives chained with the models' adjoints. */
class GradientTest {
  private static final Path CONFIG = Checkout.path("examples/calibration/hymod.yml");

  private static Setup load(Path config) {
    return Setups.load(config, new Notices()).setup();
  }

  @Test
  void anObjectiveThatPoolsDomainsAgreesWithDifferences() {
    Setup setup = load(CONFIG);
    Observations both = Observations.of(new Project(CONFIG, List.of(setup, setup)));
    Observations unlike =
        both.withGauges(
            List.of(
                both.gauges().get(0).within(date -> date.getYear() == 2002),
                both.gauges().get(1).within(date -> date.getYear() == 2003)));
    Objective pooled = MhmCriteria.of(14).against(unlike);
    double[] values = Parameter.values(setup.parameters());
    int at = Parameter.matching(setup.parameters(), "lz.k")[0];

    Gradient gradient = Gradient.of(pooled, values, new int[] {at}, RunContext.serial());

    double[][] vectors = {values, values.clone(), values.clone()};
    vectors[1][at] += 1e-7;
    vectors[2][at] -= 1e-7;
    try (Objective.Evaluator evaluator = pooled.newEvaluator()) {
      double[] found = evaluator.evaluate(vectors);
      assertThat(gradient.value()).isEqualTo(found[0]);
      assertThat(gradient.parameters()[at]).isCloseTo((found[1] - found[2]) / 2e-7, within(1e-5));
    }
    assertThat(gradient.stores()).hasSize(2).noneMatch(Map::isEmpty);
  }

  @Test
  void aVectorThatCannotRunHasNoGradient() {
    Project project = Setups.load(CONFIG, new Notices());
    double[] values = Parameter.values(project.setup().parameters());
    int[] wanted = Parameter.matching(project.setup().parameters(), "Smax");
    values[wanted[0]] = -1;
    assertThatThrownBy(
            () -> Gradient.of(Objectives.of("NSE", project), values, wanted, RunContext.serial()))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("Smax");
  }

  @Test
  void differencesAreNamedAndRefusedForManyParameters() {
    Project project = Setups.load(Checkout.path("examples/mnished/params.yml"), new Notices());
    Objective objective = Objectives.of("NSE", project);
    RunContext context = RunContext.serial();
    objective.newDifferentiator(new int[] {0}, context).close();
    assertThat(context.notices().entries())
        .anyMatch(notice -> notice.text().contains("differences"));
    int[] many = IntStream.range(0, 65).map(i -> 0).toArray();
    assertThatThrownBy(() -> objective.newDifferentiator(many, context))
        .hasMessageContainingAll("too many", "dds");
  }
}
