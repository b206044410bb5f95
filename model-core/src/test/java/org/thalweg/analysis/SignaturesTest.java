package org.thalweg.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.thalweg.model.Clock;
import org.thalweg.model.Timeline;

class SignaturesTest {
  private static final double[] NO_RAIN = {};

  private static Timeline days(int count) {
    return Timeline.of(new Clock(LocalDateTime.of(2000, 10, 1, 0, 0), 86_400, count));
  }

  private static double[] series(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  @Test
  void aRampHasItsWorkedValues() {
    double[] observed = series(101, day -> day);
    Signatures found =
        Signatures.of(series(101, day -> 1.5 * day), observed, series(101, day -> 200), days(101));
    assertEquals(0.25, found.observed().runoffRatio(), 1e-12);
    assertEquals(0.375, found.simulated().runoffRatio(), 1e-12);
    assertEquals(5, found.observed().q5(), 1e-12);
    assertEquals(95, found.observed().q95(), 1e-12);
    assertEquals(Math.log(66.5 / 33.5) / 0.33, found.observed().durationSlope(), 1e-12);
    assertEquals(50, found.highFlowBias(), 1e-12);
    assertTrue(found.lowFlowBias() < 0, "steeper low flows are a negative bias");
    assertEquals(Double.NaN, found.observed().halfFlowDay(), "no year is whole");
  }

  @Test
  void aLateSimulationHasAPositiveTiming() {
    IntToDoubleFunction early = day -> 2 + Math.sin(day / 7.0);
    IntToDoubleFunction late = day -> 2 + Math.sin((day - 2.4) / 7);
    double[] one = series(730, early);
    double[] other = series(730, late);
    assertEquals(2.4, Signatures.of(other, one, NO_RAIN, days(730)).timing(), 0.02);
    assertEquals(-2.4, Signatures.of(one, other, NO_RAIN, days(730)).timing(), 0.02);
  }

  @Test
  void halfTheFlowPassesInTheMiddleOfAnEvenYear() {
    double[] winter = series(730, day -> day % 365 < 100 ? 1 : 0);
    Signatures found = Signatures.of(winter, series(730, day -> 3), NO_RAIN, days(730));
    assertEquals(182.5, found.observed().halfFlowDay(), 1e-9);
    assertEquals(50, found.simulated().halfFlowDay(), 1e-9);
  }

  @Test
  void rowsWithoutAnObservationDoNotCount() {
    double[] observed = series(400, day -> day < 200 ? 1 + day % 7 : Double.NaN);
    double[] simulated = series(400, day -> day < 200 ? 1 + day % 7 : 99);
    Signatures found = Signatures.of(simulated, observed, series(400, day -> day), days(400));
    assertArrayEquals(found.observed().values(), found.simulated().values());
    assertEquals(0, found.lowFlowBias());

    Signatures none = Signatures.of(simulated, series(400, day -> Double.NaN), NO_RAIN, days(400));
    assertTrue(Arrays.stream(none.simulated().values()).allMatch(Double::isNaN));
    assertEquals(Double.NaN, none.highFlowBias() + none.timing());
  }

  @Test
  void yearsThatAreAlikeLeaveNoDoubtAndOthersDo() {
    double[] observed = series(1095, day -> 1 + day % 365 % 11);
    double[] simulated = series(1095, day -> 2 + day % 365 % 11 + day % 365 % 3);
    Scores scores = Scores.of(simulated, observed);
    Bootstrap alike = Bootstrap.of(simulated, observed, days(1095));
    assertEquals(scores.kge(), Bootstrap.Interval.of(alike.kge()).low(), 1e-12);
    assertEquals(scores.nse(), Bootstrap.Interval.of(alike.nse()).high(), 1e-12);

    Arrays.fill(simulated, 0, 365, 3);
    Bootstrap.Interval wide =
        Bootstrap.Interval.of(Bootstrap.of(simulated, observed, days(1095)).nse());
    assertEquals(scores.nse(), wide.high(), 1e-12);
    assertTrue(wide.low() < Scores.of(simulated, observed).nse());
    assertEquals(0, Bootstrap.of(simulated, observed, days(730)).kge().length);
  }

  @Test
  void theIntervalOfAMedianHasItsTheoreticalWidth() {
    Random random = new Random(3);
    Bootstrap.Interval found = Bootstrap.ofMedian(series(2000, i -> random.nextDouble()));
    assertEquals(1.645 / Math.sqrt(2000), found.high() - found.low(), 0.008);
  }
}
