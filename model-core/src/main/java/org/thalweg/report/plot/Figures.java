package org.thalweg.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers rounded for the eye. One that is undefined is {@code n/a}. */
public final class Figures {
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e7;

  private Figures() {}

  /** Rounds to significant digits, but keeps all of those before the point. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "n/a" : value > 0 ? "infinite" : "-infinite";
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded = exact.round(new MathContext(digits));
    if (value == 0 || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN)) {
      BigDecimal shown = rounded.scale() < 0 ? exact.setScale(0, RoundingMode.HALF_UP) : rounded;
      return shown.stripTrailingZeros().toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Rounds to a number of decimals, unless the value is huge. */
  public static String fixed(double value, int decimals) {
    return Math.abs(value) < LARGEST_PLAIN
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : significant(value, 4);
  }
}
