package org.thalweg.numerics;

/**
 * The exponential, logarithm and power, built only from operations that IEEE 754 defines exactly.
 *
 * <p>{@link Math}'s versions may change their last bit when the JIT compiles them, and {@link
 * StrictMath}'s have no vector form. {@code exp} and {@code log} are within 3 units in the last
 * place; {@code pow} is within 3 (1 + |y ln x|). The C back end's {@code lanes.h} repeats the same
 * operations in the same order, and must be changed together with this class.
 *
 * <p>The polynomials are Chebyshev fits, evaluated by Estrin's scheme for a short dependency chain.
 */
public final class Elementary {
  // ln((1 + s) / (1 - s)) = 2s + s^3 (L0 + L1 s^2 + ...) for |s| <= 3 - 2 sqrt(2).
  private static final double L0 = 0.666666666666667;
  private static final double L1 = 0.39999999999899505;
  private static final double L2 = 0.28571428625975487;
  private static final double L3 = 0.2222221113479508;
  private static final double L4 = 0.18182889125261723;
  private static final double L5 = 0.15331721600556042;
  private static final double L6 = 0.14616449685043406;

  // exp(r) = 1 + r + E2 r^2 + ... for |r| <= ln(2) / 2.
  private static final double E2 = 0.5000000000000001;
  private static final double E3 = 0.16666666666666669;
  private static final double E4 = 0.04166666666662413;
  private static final double E5 = 0.008333333333330062;
  private static final double E6 = 0.0013888888917213717;
  private static final double E7 = 0.00019841269863053618;
  private static final double E8 = 2.4801521295954376e-05;
  private static final double E9 = 2.7557268459997064e-06;
  private static final double E10 = 2.7620088445409746e-07;
  private static final double E11 = 2.510038549551032e-08;

  private static final double LN_2 = 0.6931471805599453;
  private static final double LN_2_REST = 2.3190468138462996e-17;
  private static final double LOG2_E = 1 / LN_2;

  /** Adding this rounds to an integer, which is left in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final long ONE_BITS = Double.doubleToRawLongBits(1.0);
  private static final long TO_NEXT_EXPONENT = ONE_BITS - SQRT_HALF_BITS;
  private static final long TWO_52_BITS = Double.doubleToRawLongBits(0x1p52);
  private static final double TWO_52_AND_BIAS = 0x1p52 + Double.MAX_EXPONENT;

  /** Beyond these arguments, near the ends of the normal numbers, e^x counts as 0 or infinite. */
  private static final double EXP_UNDERFLOW = -708;

  private static final double EXP_OVERFLOW = 709;

  /** Stands for ln 0 in a power. It is finite so that 0^0 comes out as 1. */
  private static final double LOG_OF_ZERO = -1e300;

  /** The upper 32 bits of x^(-1/3) are about this, less a third of those of x. */
  private static final double ROOT_GUESS = ROUNDER + 0x553ee900;

  // (1 + e)^(-1/3) = 1 + R1 e + R2 e^2 + R3 e^3 + ...
  private static final double R1 = -1.0 / 3;
  private static final double R2 = 2.0 / 9;
  private static final double R3 = -14.0 / 81;

  private Elementary() {}

  /** Returns e^x. */
  public static double exp(double x) {
    if (x < EXP_UNDERFLOW) {
      return 0;
    }
    return x > EXP_OVERFLOW ? Double.POSITIVE_INFINITY : normalExp(x);
  }

  /** Returns the natural logarithm. */
  public static double log(double x) {
    return isNormal(x) ? normalLog(x) : StrictMath.log(x);
  }

  /** Returns x^y. Even for a whole y, the result is exact only if x is 0 or 1, or y is 0. */
  public static double pow(double x, double y) {
    if (x == 0) {
      return exp(LOG_OF_ZERO * y);
    }
    return isNormal(x) ? exp(normalLog(x) * y) : StrictMath.pow(x, y);
  }

  /**
   * Returns x^(2/3) for a finite x that is not negative, in less than half the time of {@link
   * #pow}. Below the normal numbers the result is too small.
   */
  public static double twoThirdsPower(double x) {
    long upper = Double.doubleToRawLongBits(x) >>> Integer.SIZE;
    double guess = Math.fma(Double.longBitsToDouble(upper | TWO_52_BITS) - 0x1p52, R1, ROOT_GUESS);
    double root = Double.longBitsToDouble(Double.doubleToRawLongBits(guess) << Integer.SIZE);
    double e = Math.fma(x * root, root * root, -1);
    root = Math.fma(root * e, Math.fma(Math.fma(e, R3, R2), e, R1), root);
    double power = x * root;
    e = Math.fma(power, root * root, -1);
    return Math.fma(power * e, Math.fma(Math.fma(e, R3, R2), e, R1), power);
  }

  private static boolean isNormal(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
  }

  /**
   * Returns ln x for a normal, positive x. It splits x into 2^k m with m in [sqrt(1/2), sqrt(2)),
   * and expands ln m in (m - 1) / (m + 1).
   */
  public static double normalLog(double x) {
    long shifted = Double.doubleToRawLongBits(x) + TO_NEXT_EXPONENT;
    double k = Double.longBitsToDouble((shifted >>> MANTISSA_BITS) | TWO_52_BITS) - TWO_52_AND_BIAS;
    double m = Double.longBitsToDouble((shifted & MANTISSA) + SQRT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double z2 = z * z;
    double low = Math.fma(Math.fma(z, L3, L2), z2, Math.fma(z, L1, L0));
    double high = Math.fma(z2, L6, Math.fma(z, L5, L4));
    return Math.fma(s * z, Math.fma(high, z2 * z2, low), Math.fma(k, LN_2, s + s));
  }

  /**
   * Returns e^x where that is a normal number. It splits x into k ln 2 + r, expands exp(r), and
   * multiplies by 2^k.
   */
  public static double normalExp(double x) {
    double rounded = Math.fma(x, LOG2_E, ROUNDER);
    double k = rounded - ROUNDER;
    double r = Math.fma(k, -LN_2_REST, Math.fma(k, -LN_2, x));
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = Math.fma(Math.fma(r, E5, E4), r2, Math.fma(r, E3, E2));
    double middle = Math.fma(Math.fma(r, E9, E8), r2, Math.fma(r, E7, E6));
    double series = Math.fma(Math.fma(Math.fma(r, E11, E10), r4, middle), r4, low);
    long scale = (Double.doubleToRawLongBits(rounded) << MANTISSA_BITS) + ONE_BITS;
    return (Math.fma(series, r2, r) + 1) * Double.longBitsToDouble(scale);
  }
}
