package org.thalweg.routing.arma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first tests are the worked examples of HydPy's page on the model. */
class ReachRouterTest {
  private static final double[] NONE = {};

  private static double[] of(double... values) {
    return values;
  }

  private static Reach passing(double... thresholds) {
    return new Reach(
        Arrays.stream(thresholds).mapToObj(from -> Response.given(from, NONE, of(1))).toList(), 0);
  }

  private static double[] logs(ArmaFilter filter) {
    double[] logs = new double[filter.logLength()];
    filter.save(logs, 0);
    return logs;
  }

  private static ArmaFilter filter(double[] ar, double[] ma, double... logs) {
    ArmaFilter filter = new ArmaFilter(new Coefficients(ar, ma));
    filter.restore(logs, 0);
    return filter;
  }

  @ParameterizedTest
  @CsvSource({"-1,-1,0,0", "0,0,0,0", "1,1,0,0", "2,2,0,0", "4,2,2,0", "6,2,4,0", "12,2,4,6"})
  void cutsTheInflowIntoBands(double inflow, double first, double second, double third) {
    Reach reach = passing(0, 2, 6);
    assertThat(IntStream.range(0, 3).mapToDouble(band -> reach.share(band, inflow)).toArray())
        .containsExactly(first, second, third);
    assertThat(passing(0).share(0, inflow)).isEqualTo(inflow);
  }

  @Test
  void shiftsTheInflowLog() {
    // HydPy's log includes the present inflow, so it is as long as ours with one more coefficient.
    double[][] before = {{1}, {2, 3}, {4, 5, 6}};
    double[][] after = {{7}, {8, 2}, {9, 4, 5}};
    for (int band = 0; band < 3; band++) {
      ArmaFilter filter = filter(NONE, new double[band + 2], before[band]);
      filter.step(7 + band);
      assertThat(logs(filter)).containsExactly(after[band]);
    }
  }

  @Test
  void weighsPastInflows() {
    assertThat(filter(NONE, of(1)).step(1)).isEqualTo(1);
    assertThat(filter(NONE, of(0.8, 0.2), 3).step(2)).isCloseTo(2.2, within(1e-15));
    assertThat(filter(NONE, of(0.5, 0.3, 0.2), 5, 6).step(4)).isCloseTo(4.7, within(1e-15));
  }

  @Test
  void weighsPastOutflows() {
    assertThat(filter(NONE, of(0)).step(9)).isZero();
    assertThat(filter(of(1), of(0), 1).step(9)).isEqualTo(1);
    assertThat(filter(of(0.8, 0.2), of(0), 2, 3).step(9)).isCloseTo(2.2, within(1e-15));
    assertThat(filter(of(0.5, 0.3, 0.2), of(0), 4, 5, 6).step(9)).isCloseTo(4.7, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"4,1,5", "5,2,7", "6,3,9"})
  void addsTheArAndMaParts(double ar, double ma, double outflow) {
    assertThat(filter(of(1), of(1), ar).step(ma)).isEqualTo(outflow);
  }

  @Test
  void shiftsTheOutflowLog() {
    double[][] before = {{}, {0}, {1, 2}, {3, 4, 5}};
    double[][] after = {{}, {7}, {8, 1}, {9, 3, 4}};
    for (int band = 0; band < 4; band++) {
      ArmaFilter filter = filter(new double[band], of(1), before[band]);
      filter.step(6 + band);
      assertThat(logs(filter)).containsExactly(after[band]);
    }
  }

  @Test
  void addsTheBands() {
    ReachRouter router = new ReachRouter(passing(0, 1, 3));
    assertThat(router.step(6)).isEqualTo(6);
    assertThat(of(router.outflow(0), router.outflow(1), router.outflow(2)))
        .containsExactly(1, 2, 3);
  }

  @Test
  void keepsResponsesInTheOrderOfTheirThresholds() {
    Reach reach =
        new Reach(
            List.of(Response.given(3, of(1), of(1, 2, 3)), Response.given(0, of(1, 2), of(1))), 0);
    assertThat(reach.responses()).extracting(Response::threshold).containsExactly(0.0, 3.0);
    assertThat(reach.responses()).extracting(Response::ar).containsExactly(of(1, 2), of(1));
    assertThat(reach.responses()).extracting(Response::ma).containsExactly(of(1), of(1, 2, 3));
    assertThat(reach.share(0, 100)).isEqualTo(3);
    assertThatIllegalArgumentException().isThrownBy(() -> passing(0, 0, 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> passing(1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> Response.given(10, NONE, NONE));
  }

  @Property(tries = 200, seed = "5")
  void accountsForAllWaterWhateverTheCoefficients(@ForAll long seed) {
    Random random = new Random(seed);
    double[] ar = random.doubles(random.nextInt(4), -0.3, 0.3).toArray();
    double[] ma = random.doubles(1 + random.nextInt(5), -0.2, 0.8).toArray();
    ReachRouter router =
        new ReachRouter(
            new Reach(List.of(Response.given(0, ar, ma), Response.given(4, of(1), ma)), 6));
    double expected = router.held();
    for (double inflow : random.doubles(50, -1, 10).toArray()) {
      expected += inflow - router.step(inflow) + router.gain();
    }
    assertThat(router.held()).isCloseTo(expected, within(1e-9));
  }
}
