package org.thalweg.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.offset;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecessionTest {
  /** Synthetic flow from storms split between a quick linear store and a slow one, Q = H^b / k. */
  private static Hydrograph twoReservoirs(double exponent) {
    Random random = new Random(7);
    double[] flow = new double[7300];
    double resistance = Math.pow(60, exponent);
    double quick = 0;
    double slow = 50;
    for (int day = 0; day < flow.length; day++) {
      double rain = random.nextDouble() < 0.05 ? -20 * Math.log(random.nextDouble()) : 0;
      quick = quick * Math.exp(-1 / 1.5) + 0.4 * rain;
      slow += 0.6 * rain;
      slow =
          Math.pow(Math.pow(slow, 1 - exponent) + (exponent - 1) / resistance, 1 / (1 - exponent));
      flow[day] = quick / 1.5 + Math.pow(slow, exponent) / resistance;
    }
    return Hydrograph.of(flow, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 1.5, 2, 3})
  void theLowerEnvelopeRecoversTheSlowReservoirsExponent(double exponent) {
    Recession recession = Recession.fit(twoReservoirs(exponent), 3);
    assertThat(recession.lowerEnvelope(0.05).reservoirExponent())
        .isCloseTo(exponent, offset(0.01 * exponent));
    assertThat(recession.overall().reservoirExponent()).isNotCloseTo(exponent, offset(1.0));
  }

  @Test
  void theEnvelopeHasItsShareOfPointsBelowIt() {
    Random random = new Random(3);
    double[] x = random.doubles(2000).toArray();
    double[] y = Arrays.stream(x).map(v -> 2 * v + (1 + v) * random.nextDouble()).toArray();
    Line line = Line.quantile(x, y, 0.1);
    assertThat(Arrays.stream(line.residuals(x, y)).filter(r -> r < 0).count())
        .isBetween(198L, 201L);
    assertThat(line.slope()).isCloseTo(2.1, offset(0.05));
  }

  @Test
  void aLinearReservoirHasSlopeOne() {
    double[] flow = IntStream.range(0, 50).mapToDouble(t -> Math.exp(-t / 20.0)).toArray();
    Recession recession = Recession.fit(Hydrograph.of(flow, 0.5), 3);
    assertThat(recession.overall().reservoirExponent()).isCloseTo(1, offset(1e-12));
    assertThat(recession.overall().coefficient()).isCloseTo(0.1, offset(1e-4));
    assertThat(recession.warnings()).isEmpty();
  }

  @Test
  void warnsOfCurvedScatteredAndSteepClouds() {
    double[] levelling =
        IntStream.range(0, 60).mapToDouble(t -> 1 + 9 * Math.exp(-t / 5.0)).toArray();
    assertThat(Recession.fit(Hydrograph.of(levelling, 1), 3).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("curved"),
            second -> assertThat(second).contains("2 or more"));
    double[] noise = new Random(1).doubles(3000).map(x -> Math.exp(x * x * x)).toArray();
    for (int t = 0; t < noise.length; t++) {
      noise[t] += Math.floor(t / 300.0);
    }
    assertThat(Recession.fit(Hydrograph.of(noise, 1), 3).warnings())
        .singleElement()
        .asString()
        .contains("poorly");
  }

  @Test
  void tiesZerosAndGapsBreakARecession() {
    double[] flow = {9, 8, 7, 7, 6, Double.NaN, 5, 4, 0, 6, 5, 4, 3};
    Hydrograph record = Hydrograph.of(flow, 1);
    assertThat(Recession.fit(record, 3).pairs()).isEqualTo(5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Recession.fit(record, 5))
        .withMessageContaining("give 0 pairs");
  }
}
