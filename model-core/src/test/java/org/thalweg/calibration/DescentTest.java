package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.calibration.descent.Adam;
import org.thalweg.calibration.descent.Descent;
import org.thalweg.calibration.descent.Lbfgs;

class DescentTest {
  private static Descent descent(String name, double[] start, double lower, double upper) {
    return name.equals("adam")
        ? new Adam(start, lower, upper, 0.05, 1000)
        : new Lbfgs(start, lower, upper, 0.1, 1e-12);
  }

  private static double rosenbrock(double[] x, double[] gradient) {
    double sum = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double wall = x[i + 1] - x[i] * x[i];
      sum += 100 * wall * wall + (1 - x[i]) * (1 - x[i]);
      gradient[i] += -400 * wall * x[i] - 2 * (1 - x[i]);
      gradient[i + 1] += 200 * wall;
    }
    return sum;
  }

  @Test
  void lbfgsFollowsRosenbrocksValleyInFewEvaluations() {
    assertThat(
            descent("lbfgs", new double[] {-1.2, 1}, -5, 5).minimise(DescentTest::rosenbrock, 60))
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(descent("lbfgs", new double[20], -5, 5).minimise(DescentTest::rosenbrock, 200))
        .containsOnly(new double[] {1}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lbfgs", "adam"})
  void endsOnABoundThatCutsTheValley(String name) {
    assertThat(descent(name, new double[] {-1, 0}, -2, 0.5).minimise(DescentTest::rosenbrock, 1000))
        .containsExactly(new double[] {0.5, 0.25}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lbfgs", "adam"})
  void followsAKink(String name) {
    Descent.Differentiable crease =
        (x, gradient) -> {
          double side = Math.signum(x[0] - 2 * x[1]);
          gradient[0] = side + 2 * (x[0] - 1);
          gradient[1] = -2 * side;
          return Math.abs(x[0] - 2 * x[1]) + (x[0] - 1) * (x[0] - 1);
        };
    assertThat(descent(name, new double[] {-2, 2}, -5, 5).minimise(crease, 1000))
        .containsExactly(new double[] {1, 0.5}, within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lbfgs", "adam"})
  void stepsBackFromFailuresAndLeavesHeldAxes(String name) {
    Descent descent = descent(name, new double[] {-3, 2}, -5, 5);
    descent.hold(1);
    Descent.Differentiable cliff =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> 4 * Math.pow(x[i] - 1, 3));
          return x[0] > 0.5 ? Double.NaN : Math.pow(x[0] - 1, 4) + Math.pow(x[1] - 1, 4);
        };
    assertThat(descent.minimise(cliff, 1000)).containsExactly(new double[] {0.5, 2}, within(1e-3));
    assertThat(descent.stalled()).isTrue();
  }
}
