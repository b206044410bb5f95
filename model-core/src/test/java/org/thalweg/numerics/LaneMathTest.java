package org.thalweg.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneMathTest {
  private static final double[] EXTREMES = {
    0,
    -0.0,
    1,
    -1,
    -2,
    1e-310,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    709,
    709.5,
    -708,
    -745,
    -800,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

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
  void vectorTwinHasTheScalarBitsAtAwkwardLengths() {
    Kernels simd = Simd.load();
    assumeTrue(simd != null, "this JVM has no wide vectors");
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 3000; round++) {
      int n = round % 71;
      double[] x = sample(random, n, round % 3);
      double[] y = sample(random, n, round % 2);
      double[] out = new double[n];
      LaneMath.exp(simd, x, out, n);
      assertArrayEquals(
          IntStream.range(0, n).mapToDouble(i -> Elementary.exp(x[i])).toArray(), out);
      LaneMath.log(simd, x, out, n);
      assertArrayEquals(
          IntStream.range(0, n).mapToDouble(i -> Elementary.log(x[i])).toArray(), out);
      LaneMath.twoThirdsPower(simd, x, out, n);
      assertArrayEquals(Arrays.stream(x).map(Elementary::twoThirdsPower).toArray(), out);
      LaneMath.pow(simd, x, 0.7, out, n);
      assertArrayEquals(
          IntStream.range(0, n).mapToDouble(i -> Elementary.pow(x[i], 0.7)).toArray(), out);
      LaneMath.pow(simd, x, y, out, n);
      assertArrayEquals(
          IntStream.range(0, n).mapToDouble(i -> Elementary.pow(x[i], y[i])).toArray(), out);
    }
  }

  /** Kind 0 is ordinary, 1 has a few extremes, and 2 is mostly zero. */
  private static double[] sample(SplittableRandom random, int n, int kind) {
    double[] values = random.doubles(n, 0, 20).toArray();
    for (int i = 0; i < n; i++) {
      if (kind == 1 && random.nextInt(8) == 0) {
        values[i] = EXTREMES[random.nextInt(EXTREMES.length)];
      } else if (kind == 2 && random.nextInt(8) > 0) {
        values[i] = 0;
      }
    }
    return values;
  }
}
