package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.calibration.Landscapes.cube;
import static org.thalweg.calibration.Landscapes.threads;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.Sensitivity.Index;
import org.thalweg.model.RunContext;
import org.thalweg.model.SimulationException;

class SensitivityTest {
  private static Sensitivity of(
      String method, ToDoubleFunction<double[]> function, int budget, RunContext context) {
    return Sensitivity.of(
        method, cube(3), Objective.of("f", function), budget, 1, context, Progress.NONE);
  }

  private static Index index(Sensitivity found, int axis, String name) {
    return found.rows().get(axis).indices().get(name);
  }

  /** Ishigami and Homma (1990), with a = 7 and b = 0.1, stretched over the cube. */
  private static double ishigami(double[] x) {
    double scale = Math.PI / 5;
    return Math.sin(scale * x[0]) * (1 + 0.1 * Math.pow(scale * x[2], 4))
        + 7 * Math.pow(Math.sin(scale * x[1]), 2);
  }

  @Test
  void sobolsIndicesAreThoseOfIshigamisFunction() {
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49 / 8.0;
    double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double variance = first + second + joint;
    double[][] known = {{first, first + joint}, {second, second}, {0, joint}};

    Sensitivity found = of("sobol", SensitivityTest::ishigami, 5 * 8192, threads(2));

    for (int axis = 0; axis < 3; axis++) {
      for (int kind = 0; kind < 2; kind++) {
        Index index = index(found, axis, kind == 0 ? "first" : "total");
        assertThat(known[axis][kind] / variance)
            .isCloseTo(index.value(), within(0.005))
            .isBetween(index.lower(), index.upper());
        assertThat(index.upper() - index.lower()).isLessThan(0.1);
      }
    }
  }

  @Test
  void morrisTellsLinearFromCurvedAndIdleParameters() {
    Sensitivity found = of("morris", x -> -2 * x[0] + x[1] * x[1], 0, threads(1));
    assertThat(found.runs()).isEqualTo(200);
    assertThat(index(found, 0, "mu").value()).isCloseTo(-20, within(1e-9));
    assertThat(index(found, 0, "mu_star").value()).isCloseTo(20, within(1e-9));
    assertThat(index(found, 0, "sigma").value()).isCloseTo(0, within(1e-9));
    // The effects are -37.5, -12.5, 12.5 and 37.5, equally often.
    assertThat(25.0)
        .isBetween(index(found, 1, "mu_star").lower(), index(found, 1, "mu_star").upper());
    assertThat(index(found, 1, "sigma").value()).isCloseTo(28, within(4.0));
    assertThat(index(found, 2, "mu_star")).isEqualTo(new Index(0, 0, 0));
    assertThat(found.ranked().get("f").get(2).parameter()).isEqualTo("x2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"morris", "sobol"})
  void failedRunsAreCountedAndLeftOutOnAnyThreads(String method) {
    ToDoubleFunction<double[]> holed = x -> x[0] > 4 ? Double.NaN : ishigami(x);
    RunContext context = threads(1);
    Sensitivity found = of(method, holed, 600, context);
    assertThat(found.failures()).isPositive();
    assertThat(found.rows()).allMatch(row -> row.main().lower() > 0);
    assertThat(context.notices().entries())
        .anyMatch(notice -> notice.text().contains("runs failed"));
    assertThat(of(method, holed, 600, threads(3))).isEqualTo(found);
    assertThatThrownBy(() -> of(method, x -> Double.NaN, 600, context))
        .isInstanceOf(SimulationException.class);
    assertThatThrownBy(() -> of(method, holed, 9, context))
        .hasMessageContaining("needs a budget from");
  }
}
