package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Timeline;

/** The derivatives of every objective of discharge, against central differences. */
class SlopesTest {
  private static final int ROWS = 90;

  static Stream<String> objectives() {
    return Stream.concat(
        Objectives.names().stream(),
        MhmCriteria.NUMBERS.stream()
            .filter(number -> MhmCriteria.quantities(number).isEmpty())
            .map(MhmCriteria::name));
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void agreeWithDifferencesAtTwoGaugesWithGaps(String name) {
    Criterion criterion =
        Objectives.criterion(name)
            .orElseGet(() -> MhmCriteria.of(MhmCriteria.number(name).orElseThrow()));
    Timeline dates =
        Timeline.of(
            IntStream.range(0, ROWS)
                .mapToObj(row -> LocalDateTime.of(2001, 1, 1, 0, 0).plusDays(12L * row))
                .toList());
    Random random = new Random(3);
    double[][] flows = new double[2][ROWS];
    Gauge[] gauges = new Gauge[2];
    for (int i = 0; i < 2; i++) {
      double[] observed = new double[ROWS];
      for (int row = 0; row < ROWS; row++) {
        double truth = 3 * Math.exp(Math.sin(row / 5.0 + i) + random.nextGaussian() / 2);
        observed[row] = row % 17 == 3 + i ? Double.NaN : row == 40 ? 0 : truth;
        flows[i][row] = truth * Math.exp(Math.cos(row / 4.0) / 3 + random.nextGaussian() / 5);
      }
      gauges[i] = new Gauge("Q" + i, 0, i, 0, dates, observed, 0);
    }
    Observations observations = new Observations(List.of(), List.of(gauges), List.of());
    Simulated run = new Simulated(new double[] {0.7, 0.2}, flows, new double[0][][]);
    Criterion.Judge judge = criterion.newJudge(observations);

    Simulated slopes = criterion.newSlopes(observations).apply(run);

    assertAgree(slopes.parameters(), run.parameters(), () -> judge.of(run));
    for (int i = 0; i < 2; i++) {
      assertThat(Sample.dot(slopes.flows()[i], slopes.flows()[i])).isPositive();
      assertAgree(slopes.flows()[i], flows[i], () -> judge.of(run));
    }
  }

  private static void assertAgree(double[] slopes, double[] values, DoubleSupplier function) {
    double[] differences = new double[values.length];
    Arrays.setAll(
        differences,
        i -> {
          double value = values[i];
          values[i] = value * (1 + 1e-6);
          double above = function.getAsDouble();
          values[i] = value * (1 - 1e-6);
          double below = function.getAsDouble();
          values[i] = value;
          return (above - below) / (2e-6 * value);
        });
    assertThat(slopes)
        .containsExactly(differences, within(1e-6 * Math.sqrt(Sample.dot(slopes, slopes))));
  }

  @Test
  void anObjectiveOfGridsIsRefusedWithARemedy() {
    Observations none = new Observations(List.of(), List.of(), List.of());
    assertThatThrownBy(() -> MhmCriteria.of(28).newSlopes(none))
        .hasMessageContainingAll("mhm_28 has no gradient", "dds");
  }
}
