package org.thalweg.io.units;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * A unit made of length, mass, time and temperature, such as {@code kg m-2 s-1}, {@code mm/day} or
 * {@code degC}. Factors are kept as exact fractions, so equal units convert by exactly 1.
 */
public final class Units {
  private static final Quantity WATER_DENSITY = Quantity.of("1000", -3, 1, 0);

  private final String text;
  private final Quantity quantity;

  private Units(String text, Quantity quantity) {
    this.text = text;
    this.quantity = quantity;
  }

  /** Reads a unit, or throws {@link IllegalArgumentException} saying what is wrong with it. */
  public static Units parse(String text) {
    return new Units(text, new UnitParser(text).parse());
  }

  /** Reads a unit, if the text is one. */
  public static Optional<Units> tryParse(String text) {
    try {
      return Optional.of(parse(text));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the conversion to another unit. A mass of water counts as its volume at 1000 kg m-3.
   *
   * @throws IllegalArgumentException if the two measure different things
   */
  public Conversion to(Units target) {
    Quantity from = asWater(quantity, target.quantity);
    if (!from.hasDimensionsOf(target.quantity)) {
      throw new IllegalArgumentException("'" + this + "' cannot be converted to '" + target + "'");
    }
    return from.conversionTo(target.quantity);
  }

  /**
   * Returns the conversion to another unit, where a rate and its amount over an interval also count
   * as the same thing.
   *
   * @throws IllegalArgumentException if the two measure different things even so
   */
  public Conversion to(Units target, double intervalSeconds) {
    int excess = target.quantity.time() - quantity.time();
    if (Math.abs(excess) != 1) {
      return to(target);
    }
    Quantity interval = Quantity.of(BigDecimal.valueOf(intervalSeconds).toString(), 0, 0, 1);
    return new Units(text, quantity.times(interval.power(excess))).to(target);
  }

  /** Tells whether values can be converted to another unit, with no interval to go by. */
  public boolean measures(Units other) {
    return asWater(quantity, other.quantity).hasDimensionsOf(other.quantity);
  }

  private static Quantity asWater(Quantity from, Quantity target) {
    int excess = target.mass() - from.mass();
    boolean oneHasNoMass = target.mass() == 0 || from.mass() == 0;
    return excess == 0 || !oneHasNoMass ? from : from.times(WATER_DENSITY.power(excess));
  }

  /** A unit as a factor times powers of the metre, kilogram, second and kelvin. */
  public record Powers(double factor, int length, int mass, int time, int temperature) {}

  public Powers powers() {
    return new Powers(
        quantity.numerator().doubleValue() / quantity.denominator().doubleValue(),
        quantity.length(),
        quantity.mass(),
        quantity.time(),
        quantity.temperature());
  }

  /** Returns the text that was read. */
  @Override
  public String toString() {
    return text;
  }
}
