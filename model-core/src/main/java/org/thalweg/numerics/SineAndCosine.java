package org.thalweg.numerics;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The sine and cosine of an angle, correctly rounded. {@link StrictMath}'s are often one bit off,
 * which an ill-conditioned formula turns into a visible difference from programs that use the C
 * library. Slow: for set-up code only.
 */
public record SineAndCosine(double sin, double cos) {
  private static final MathContext PRECISION = new MathContext(50);

  /** Enough for the series to converge over two whole turns. */
  private static final int TERMS = 90;

  public static SineAndCosine ofRadians(double angle) {
    BigDecimal x = new BigDecimal(angle);
    BigDecimal[] sums = {BigDecimal.ZERO, BigDecimal.ZERO};
    BigDecimal term = BigDecimal.ONE;
    for (int n = 0;
        n < TERMS && Math.abs(term.precision() - term.scale()) < PRECISION.getPrecision();
        n++) {
      sums[n % 2] = sums[n % 2].add(n % 4 < 2 ? term : term.negate(), PRECISION);
      term = term.multiply(x).divide(BigDecimal.valueOf(n + 1L), PRECISION);
    }
    return new SineAndCosine(sums[1].doubleValue(), sums[0].doubleValue());
  }
}
