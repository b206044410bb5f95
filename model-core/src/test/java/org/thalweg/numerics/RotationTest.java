package org.thalweg.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RotationTest {
  @Test
  void isWithinOneUnitInTheLastPlaceOfStrictMath() {
    new SplittableRandom(1)
        .doubles(300, -2 * Math.PI, 2 * Math.PI)
        .forEach(
            angle -> {
              SineAndCosine found = SineAndCosine.ofRadians(angle);
              assertThat(Math.abs(found.sin() - StrictMath.sin(angle)))
                  .isLessThanOrEqualTo(Math.ulp(found.sin()));
              assertThat(Math.abs(found.cos() - StrictMath.cos(angle)))
                  .isLessThanOrEqualTo(Math.ulp(found.cos()));
            });
  }

  @Test
  void keepsWhatRoundingLeftOfPi() {
    assertThat(SineAndCosine.ofRadians(0)).isEqualTo(new SineAndCosine(0, 1));
    assertThat(SineAndCosine.ofRadians(Math.PI))
        .isEqualTo(new SineAndCosine(1.2246467991473532e-16, -1));
  }
}
