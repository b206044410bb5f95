package org.thalweg.analysis;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

class ScorerTest {
  private static final int DAYS = 400;
  private static final Timeline DATES =
      Timeline.of(new Clock(LocalDateTime.of(2000, 1, 1, 0, 0), 86_400, DAYS));

  private static double[] flows(long seed) {
    Random random = new Random(seed);
    return random.doubles(DAYS).map(x -> Math.exp(4 * x)).toArray();
  }

  @Test
  void scoresAWorkedExampleAndSkipsItsGaps() {
    Scorer scorer =
        new Scorer(new double[] {1, NaN, 2, 3, 9}).compare(new double[] {2, 7, 4, 6, NaN});
    assertThat(scorer.pairs()).isEqualTo(3);
    assertThat(scorer.skipped()).isEqualTo(2);
    assertThat(scorer.nse()).isEqualTo(1 - 14.0 / 2);
    assertThat(scorer.weightedNse()).isEqualTo(1 - 36.0 / 4);
    assertThat(scorer.correlation()).isEqualTo(1);
    assertThat(scorer.kge()).isEqualTo(1 - Math.sqrt(2));
    assertThat(scorer.percentBias()).isEqualTo(100);
    assertThat(scorer.rmse()).isEqualTo(Math.sqrt(14.0 / 3));
    assertThat(scorer.lnNse()).isCloseTo(-1.3350762, offset(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void aPerfectFitScoresOne(Metric metric) {
    assertThat(new Scorer(flows(1), DATES).compare(flows(1)).score(metric))
        .isCloseTo(1, offset(1e-14));
  }

  @ParameterizedTest
  @EnumSource
  void reuseLeavesNoTrace(Metric metric) {
    double[] gappy = flows(2);
    gappy[7] = NaN;
    Scorer used = new Scorer(flows(1), DATES);
    for (double[] simulated : new double[][] {flows(3), gappy, flows(4)}) {
      used.compare(simulated);
      Arrays.stream(Metric.values()).forEach(used::score);
      assertThat(used.score(metric))
          .isEqualTo(new Scorer(flows(1), DATES).compare(simulated).score(metric));
    }
  }

  @ParameterizedTest
  @EnumSource
  void isUndefinedForConstantOrAbsentObservations(Metric metric) {
    for (double value : new double[] {0, 0.1, NaN}) {
      double[] observed = new double[DAYS];
      Arrays.fill(observed, value);
      assertThat(new Scorer(observed, DATES).compare(flows(1)).score(metric)).isNaN();
    }
  }

  @Test
  void theDurationCurveIgnoresTiming() {
    double[] sorted = flows(1);
    Arrays.sort(sorted);
    assertThat(new Scorer(flows(1)).compare(sorted).logFdc()).isCloseTo(1, offset(1e-14));
    assertThat(Metrics.durationCurve(IntStream.rangeClosed(0, 200).asDoubleStream().toArray()))
        .hasSize(100)
        .startsWith(199, 197);
  }

  @Test
  void steadyFlowHasTheLargestBaseflowIndex() {
    assertThat(Metrics.baseflowIndex(new double[] {2, 2, NaN, 2})).isCloseTo(0.8, offset(1e-14));
  }

  @Test
  void sortsAsTheJdkDoes() {
    Random random = new Random(5);
    double[] extremes = {0, 1e300, Double.NEGATIVE_INFINITY, NaN, 1e-320, 1e5};
    for (int trial = 0; trial < 300; trial++) {
      double[] values = random.doubles(trial).map(x -> x < 0.3 ? 0 : x).toArray();
      if (trial % 2 == 1) {
        values[random.nextInt(trial)] = extremes[random.nextInt(extremes.length)];
      }
      double[] sorted = new double[trial];
      new BucketSort(trial).sort(values, sorted);
      Arrays.sort(values);
      assertThat(sorted).isEqualTo(values);
    }
  }
}
