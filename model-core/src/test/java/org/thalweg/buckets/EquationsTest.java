package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Zone;
import org.thalweg.buckets.process.Bucket;
import org.thalweg.buckets.process.Erf;
import org.thalweg.buckets.process.Flow;
import org.thalweg.buckets.process.PowerLawDrain;
import org.thalweg.buckets.weather.Thornthwaite;

/** Single equations, against values worked out apart from the code. */
class EquationsTest {

  @Test
  void erfAgreesWithHipparchus() {
    for (double x = -7; x <= 7; x += 0.0137) {
      assertThat(Erf.of(x)).isCloseTo(org.hipparchus.special.Erf.erf(x), within(4e-15));
    }
  }

  private static double outflow(double coefficient, double exponent, double depth) {
    SettingValues settings = new SettingValues(List.of(new Zone("basin", false, 0, 1, Zone.NONE)));
    settings.set(Setting.RECESSION_COEFF, coefficient);
    settings.set(Setting.RECESSION_EXPONENTS, exponent);
    Flow flow = new Flow();
    Bucket store = new Bucket(flow, null);
    store.load(settings, 0);
    store.depth = depth;
    PowerLawDrain drainage = new PowerLawDrain(new Bucket[] {store});
    drainage.refresh();
    drainage.step();
    return flow.runoff;
  }

  @Test
  void storesDrainAlongTheExactSolution() {
    // With b = 2, 1/h grows by 1/tau a day; with b = 1/2, sqrt(h) falls by 1/(2 tau).
    assertThat(outflow(40, 2, 10)).isCloseTo(2, within(1e-13));
    assertThat(outflow(0.5, 0.5, 9)).isCloseTo(5, within(1e-13));
    assertThat(outflow(1 / Math.log(2), 1, 8)).isCloseTo(4, within(1e-13));
  }

  @Test
  void aStoreGivesNoMoreThanItHolds() {
    assertThat(outflow(0.1, 0.5, 9)).isEqualTo(9);
    assertThat(outflow(40, 2, 0)).isZero();
    assertThat(outflow(40, 3, 1e-300)).isBetween(0.0, 1e-300);
  }

  @Test
  void residenceTimeIsSteadyStorageOverFlow() {
    assertThat(Recession.meanResidenceTime(400, 2, 4)).isCloseTo(10, within(1e-13));
    assertThat(Recession.meanResidenceTime(25, 1, 7)).isEqualTo(25);
    assertThatIllegalArgumentException().isThrownBy(() -> Recession.meanResidenceTime(25, 1, 0));
  }

  @Test
  void photoperiodMatchesExample9OfFao56() {
    assertThat(Thornthwaite.photoperiod(-20, 246)).isCloseTo(11.7, within(0.05));
    assertThat(Thornthwaite.photoperiod(80, 172)).isCloseTo(24, within(1e-12));
  }
}
