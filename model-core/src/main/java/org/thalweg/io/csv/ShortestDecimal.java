package org.thalweg.io.csv;

import java.math.BigInteger;

/**
 * Writes a double as the shortest decimal that reads back the same, which {@link Double#toString}
 * does only from JDK 19 on.
 *
 * <p>As in Giulietti's Schubfach method, the interval that rounds to the double is scaled by the
 * power of ten that leaves between one and ten integers in it. The scaling here is exact.
 */
public final class ShortestDecimal {
  private static final double LOG10_OF_2 = 0.30102999566398120;
  private static final double LOG10_OF_3_QUARTERS = -0.12493873660829993;
  private static final long HIDDEN_BIT = 1L << 52;
  private static final long[] POWERS_OF_FIVE = new long[28];

  static {
    POWERS_OF_FIVE[0] = 1;
    for (int i = 1; i < POWERS_OF_FIVE.length; i++) {
      POWERS_OF_FIVE[i] = 5 * POWERS_OF_FIVE[i - 1];
    }
  }

  private ShortestDecimal() {}

  /** Returns text such as {@code 3}, {@code 0.1}, {@code 1.5e-7}, {@code NaN} or {@code -inf}. */
  public static String of(double value) {
    return append(new StringBuilder(24), value).toString();
  }

  /** Appends what {@link #of} returns. */
  public static StringBuilder append(StringBuilder text, double value) {
    if (Double.isNaN(value)) {
      return text.append("NaN");
    }
    long bits = Double.doubleToRawLongBits(value);
    if (bits < 0) {
      text.append('-');
    }
    if (value == 0 || Double.isInfinite(value)) {
      return text.append(value == 0 ? "0" : "inf");
    }
    int biased = (int) (bits >>> 52) & 0x7FF;
    long significand = (bits & (HIDDEN_BIT - 1)) | (biased == 0 ? 0 : HIDDEN_BIT);
    int twos = Math.max(biased, 1) - 1075;
    boolean lopsided = significand == HIDDEN_BIT && biased > 1;
    int tens = (int) Math.floor(twos * LOG10_OF_2 + (lopsided ? LOG10_OF_3_QUARTERS : 0));
    return layOut(text, digits(significand, twos, tens, lopsided), tens);
  }

  /** Returns the integer d for which d 10^tens is the shortest, and then the nearest, decimal. */
  private static long digits(long significand, int twos, int tens, boolean lopsided) {
    // In quarters, so that the midpoints to both neighbouring doubles are integers.
    long excluded = significand & 1;
    long lowest = scale(4 * significand - (lopsided ? 1 : 2), twos, tens) + excluded;
    long highest = scale(4 * significand + 2, twos, tens) - excluded;
    long exact = scale(4 * significand, twos, tens);
    long below = exact / 4;
    long shorter = below - below % 10;
    if (4 * shorter >= lowest) {
      return shorter;
    }
    if (4 * (shorter + 10) <= highest) {
      return shorter + 10;
    }
    long pastMidpoint = exact - (4 * below + 2);
    boolean nearerAbove = pastMidpoint > 0 || (pastMidpoint == 0 && below % 2 == 1);
    return 4 * below < lowest || (nearerAbove && 4 * (below + 1) <= highest) ? below + 1 : below;
  }

  /** Returns n 2^twos / 10^tens, rounded down but made odd if it is not an integer. */
  private static long scale(long n, int twos, int tens) {
    int shift = tens - twos;
    if (tens <= 0 && -tens < POWERS_OF_FIVE.length && shift > 0 && shift < Long.SIZE) {
      long high = Math.multiplyHigh(n, POWERS_OF_FIVE[-tens]);
      long low = n * POWERS_OF_FIVE[-tens];
      long inexact = (low << (Long.SIZE - shift)) == 0 ? 0 : 1;
      return (high << (Long.SIZE - shift)) | (low >>> shift) | inexact;
    }
    BigInteger[] parts =
        BigInteger.valueOf(n)
            .shiftLeft(Math.max(twos, 0))
            .multiply(BigInteger.TEN.pow(Math.max(-tens, 0)))
            .divideAndRemainder(
                BigInteger.TEN.pow(Math.max(tens, 0)).shiftLeft(Math.max(-twos, 0)));
    return parts[0].longValueExact() | parts[1].signum();
  }

  private static StringBuilder layOut(StringBuilder text, long digits, int tens) {
    int start = text.length();
    text.append(digits);
    int point = text.length() - start + tens;
    int end = text.length();
    while (text.charAt(end - 1) == '0') {
      end--;
    }
    text.setLength(end);
    int count = end - start;
    if (point < -3 || point > 16) {
      return (count > 1 ? text.insert(start + 1, '.') : text).append('e').append(point - 1);
    }
    if (point <= 0) {
      return text.insert(start, "0.000", 0, 2 - point);
    }
    return point < count ? text.insert(start + point, '.') : text.append("0".repeat(point - count));
  }
}
