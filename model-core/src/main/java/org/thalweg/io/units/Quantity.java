package org.thalweg.io.units;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A fraction times powers of the metre, kilogram, second and kelvin.
 *
 * @param zero how many of these units lie between absolute zero and this unit's zero
 */
record Quantity(
    BigDecimal numerator,
    BigDecimal denominator,
    int length,
    int mass,
    int time,
    int temperature,
    BigDecimal zero) {

  static Quantity of(String factor, int length, int mass, int time) {
    return new Quantity(
        new BigDecimal(factor), BigDecimal.ONE, length, mass, time, 0, BigDecimal.ZERO);
  }

  static Quantity number(String factor) {
    return of(factor, 0, 0, 0);
  }

  static Quantity degree(int numerator, int denominator, String zero) {
    return new Quantity(
        BigDecimal.valueOf(numerator),
        BigDecimal.valueOf(denominator),
        0,
        0,
        0,
        1,
        new BigDecimal(zero));
  }

  /** Multiplies. A temperature scale keeps its zero only when the other factor is a number. */
  Quantity times(Quantity other) {
    BigDecimal newZero = BigDecimal.ZERO;
    if (other.isNumber()) {
      newZero = divide(zero.multiply(other.denominator), other.numerator);
    } else if (isNumber()) {
      return other.times(this);
    }
    return new Quantity(
        numerator.multiply(other.numerator, MathContext.DECIMAL128),
        denominator.multiply(other.denominator, MathContext.DECIMAL128),
        length + other.length,
        mass + other.mass,
        time + other.time,
        temperature + other.temperature,
        newZero);
  }

  Quantity power(int exponent) {
    return new Quantity(
        (exponent < 0 ? denominator : numerator).pow(Math.abs(exponent), MathContext.DECIMAL128),
        (exponent < 0 ? numerator : denominator).pow(Math.abs(exponent), MathContext.DECIMAL128),
        length * exponent,
        mass * exponent,
        time * exponent,
        temperature * exponent,
        exponent == 1 ? zero : BigDecimal.ZERO);
  }

  private boolean isNumber() {
    return length == 0 && mass == 0 && time == 0 && temperature == 0;
  }

  boolean hasDimensionsOf(Quantity other) {
    return length == other.length
        && mass == other.mass
        && time == other.time
        && temperature == other.temperature;
  }

  /** Tells whether the factor and the powers are small enough to mean something. */
  boolean isModerate() {
    double factor = Math.abs(divide(numerator, denominator).doubleValue());
    int powers = Math.abs(length) + Math.abs(mass) + Math.abs(time) + Math.abs(temperature);
    return factor > 1e-60 && factor < 1e60 && powers < 30;
  }

  Conversion conversionTo(Quantity target) {
    BigDecimal scale =
        divide(numerator.multiply(target.denominator), denominator.multiply(target.numerator));
    BigDecimal offset =
        divide(
                zero.multiply(numerator).multiply(target.denominator),
                denominator.multiply(target.numerator))
            .subtract(target.zero);
    return new Conversion(scale.doubleValue(), offset.doubleValue());
  }

  private static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
    return dividend.divide(divisor, MathContext.DECIMAL128);
  }
}
