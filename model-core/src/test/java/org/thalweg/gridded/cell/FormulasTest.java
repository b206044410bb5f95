package org.thalweg.gridded.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.thalweg.gridded.cell.PetFormulas.Angle;
import org.thalweg.gridded.cell.PetFormulas.Sun;

/** The expected values are mHM's. */
class FormulasTest {
  private static double radiation(int dayOfYear, double latitude) {
    return Sun.on(dayOfYear).radiation(Angle.ofRadians(Math.toRadians(latitude)));
  }

  @Test
  void potentialEvapotranspirationOnASummerDay() {
    assertThat(PetFormulas.hargreavesSamani(0.0023, radiation(180, 50), 15, 10, 20))
        .isCloseTo(4.04980486351, within(1e-11));
    assertThat(PetFormulas.priestleyTaylor(1.26, 15, 120)).isCloseTo(3.35688085846, within(1e-11));
    assertThat(PetFormulas.penmanMonteith(15, 120, 1200, 1.0 / 50, 70))
        .isCloseTo(3.41129383868, within(1e-11));
  }

  @Test
  void nothingEvaporatesInThePolarNightOrWithoutEnergy() {
    assertThat(radiation(355, 80)).isZero();
    assertThat(radiation(355, -80)).isGreaterThan(radiation(355, 0));
    assertThat(PetFormulas.hargreavesSamani(0.0023, 10, -20, -25, -15)).isZero();
    assertThat(PetFormulas.priestleyTaylor(1.26, 15, -30)).isZero();
  }

  @Test
  void stillAirLeavesOnlyTheRadiationTerm() {
    assertThat(PetFormulas.penmanMonteith(15, 120, 1200, 0, 70))
        .isCloseTo(PetFormulas.priestleyTaylor(1, 15, 120), within(1e-14));
  }

  @Test
  void theEscapeIntegralOfNeutrons() {
    assertThat(EscapeIntegral.at(0.5)).isCloseTo(0.643691506325, within(1e-12));
    assertThat(EscapeIntegral.at(2.001)).isCloseTo(0.0970216786084, within(1e-12));
  }
}
