package org.thalweg.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  @Test
  void staysWithinTheStatedError() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      double t = random.nextDouble(-1, 1) * (i % 2 == 0 ? 700 : 2);
      double x = StrictMath.exp(t);
      assertEquals(x, Elementary.exp(t), 3 * Math.ulp(x));
      assertEquals(StrictMath.log(x), Elementary.log(x), 3 * Math.ulp(StrictMath.log(x)));
      double root = StrictMath.cbrt(x);
      assertEquals(root * root, Elementary.twoThirdsPower(x), 4 * Math.ulp(root * root));
      double y = random.nextDouble(-1, 1);
      double power = StrictMath.pow(x, y);
      assertEquals(power, Elementary.pow(x, y), 3 * (1 + Math.abs(y * t)) * Math.ulp(power));
    }
  }

  @Test
  void isExactAtZeroOneAndTheEnds() {
    assertThat(Elementary.exp(0)).isEqualTo(1);
    assertThat(Elementary.exp(-709)).isZero();
    assertThat(Elementary.exp(710)).isInfinite();
    assertThat(Elementary.exp(Double.NaN)).isNaN();
    assertThat(Elementary.log(1)).isZero();
    assertThat(Elementary.twoThirdsPower(0)).isZero();
    assertThat(Elementary.twoThirdsPower(1)).isEqualTo(1);
    assertThat(Elementary.pow(0, 0.3)).isZero();
    assertThat(Elementary.pow(0, 0)).isEqualTo(1);
    assertThat(Elementary.pow(0, -1)).isInfinite();
    assertThat(Elementary.pow(1, 2.7)).isEqualTo(1);
    assertThat(Elementary.pow(-2, 3)).isEqualTo(-8);
    assertThat(Elementary.pow(-2, 0.5)).isNaN();
  }

  @Test
  void singlePrecisionStaysWithinTheStatedError() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 200_000; i++) {
      float t = (float) random.nextDouble(-1, 1) * (i % 2 == 0 ? 80 : 2);
      float x = (float) StrictMath.exp(t);
      assertEquals(StrictMath.exp(t), SingleElementary.normalExp(t), 3 * Math.ulp(x));
      double log = StrictMath.log(x);
      assertEquals(log, SingleElementary.normalLog(x), 3 * Math.ulp((float) log));
      double power = StrictMath.pow(x, 2.0 / 3);
      assertEquals(power, SingleElementary.twoThirdsPower(x), 3 * Math.ulp((float) power));
    }
    assertThat(SingleElementary.twoThirdsPower(0)).isZero();
  }
}
