package org.thalweg.numerics;

/**
 * The cores of {@link Elementary} in single precision, with shorter polynomials. Each is within 3
 * units in the last place. The C back end's {@code lanes.h} repeats them bit for bit.
 */
public final class SingleElementary {
  private static final float LN_2 = 0.6931472f;
  private static final float LN_2_REST = -1.9046542e-9f;
  private static final float LOG2_E = 1.442695f;

  /** Adding this rounds to an integer, which is left in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int MANTISSA_BITS = 23;
  private static final int ONE_BITS = 0x3f800000;
  private static final int SQRT_HALF_BITS = 0x3f3504f3;

  /** The bits of x^(-1/3) are about this, less a third of those of x. */
  private static final float ROOT_GUESS = 0x54a21d00;

  private static final float MINUS_THIRD = -1f / 3;

  private SingleElementary() {}

  /** Returns e^x where that is a normal number. */
  public static float normalExp(float x) {
    float rounded = Math.fma(x, LOG2_E, ROUNDER);
    float k = rounded - ROUNDER;
    float r = Math.fma(k, -LN_2_REST, Math.fma(k, -LN_2, x));
    float r2 = r * r;
    float high = Math.fma(r2, 0.0013926176f, Math.fma(r, 0.008363173f, 0.041666556f));
    float series = Math.fma(high, r2, Math.fma(r, 0.16666578f, 0.5f));
    int scale = (Float.floatToRawIntBits(rounded) << MANTISSA_BITS) + ONE_BITS;
    return (Math.fma(series, r2, r) + 1) * Float.intBitsToFloat(scale);
  }

  /** Returns ln x for a normal, positive x: k ln 2 + ln(1 + f), with 1 + f near 1. */
  public static float normalLog(float x) {
    int shifted = Float.floatToRawIntBits(x) - SQRT_HALF_BITS;
    float k = shifted >> MANTISSA_BITS;
    float f = Float.intBitsToFloat((shifted & ((1 << MANTISSA_BITS) - 1)) + SQRT_HALF_BITS) - 1;
    float f2 = f * f;
    float low =
        Math.fma(Math.fma(f, 0.1997205f, -0.25001147f), f2, Math.fma(f, 0.3333367f, -0.49999997f));
    float high =
        Math.fma(
            Math.fma(f, 0.087872654f, -0.14159647f), f2, Math.fma(f, 0.14834787f, -0.16588488f));
    return Math.fma(k, LN_2, Math.fma(Math.fma(high, f2 * f2, low), f2, f));
  }

  /** Returns x^(2/3) for a finite x that is not negative. */
  public static float twoThirdsPower(float x) {
    float bits = (float) Float.floatToRawIntBits(Math.abs(x));
    float root = Float.intBitsToFloat((int) Math.fma(bits, MINUS_THIRD, ROOT_GUESS));
    float e = Math.fma(x * root, root * root, -1f);
    root = Math.fma(root * e, Math.fma(Math.fma(e, -14f / 81, 2f / 9), e, MINUS_THIRD), root);
    float power = x * root;
    return Math.fma(power * Math.fma(power, root * root, -1f), MINUS_THIRD, power);
  }
}
