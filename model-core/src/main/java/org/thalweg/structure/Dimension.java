package org.thalweg.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.thalweg.io.units.Units;
import org.thalweg.model.Clock;

/**
 * The units of a value in a structure, as powers of the millimetre, the kilogram, the model's unit
 * of time and the kelvin.
 *
 * @param scale the logarithm of what one such unit is in those, which is 0 unless it is foreign
 * @param hourly whether time is counted in hours, and not in days
 * @param converted whether the value is converted to the model's unit of time
 * @param declared whether a unit that the user wrote has gone into it
 */
record Dimension(
    double length,
    double mass,
    double time,
    double temperature,
    double scale,
    boolean hourly,
    boolean converted,
    boolean declared) {

  /** Fits anything, as a number or a parameter without units does. */
  static final Dimension UNKNOWN = implied(Double.NaN, 0, 0);

  static final Dimension NUMBER = implied(0, 0, 0);
  static final Dimension DEPTH = implied(1, 0, 0);
  static final Dimension TIME = implied(0, 1, 0);
  static final Dimension RATE = implied(1, -1, 0);
  static final Dimension TEMPERATURE = implied(0, 0, 1);

  private static final double ROUNDING = 1e-9;
  private static final int HOURS = 24;

  private static Dimension implied(double length, double time, double temperature) {
    return new Dimension(length, 0, time, temperature, 0, false, false, false);
  }

  /**
   * Reads units, in which {@code T} stands for the model's unit of time.
   *
   * @throws IllegalArgumentException if they are none
   */
  static Dimension parse(String text) {
    String inDays = Structure.inTimeUnit(text, "d");
    Units.Powers unit = Units.parse(inDays).powers();
    double scale =
        StrictMath.log(unit.factor())
            + unit.length() * StrictMath.log(1000)
            - unit.time() * StrictMath.log(Clock.SECONDS_PER_DAY);
    boolean hourly = unit.time() != 0 && near(scale, -unit.time() * StrictMath.log(HOURS));
    boolean converted = unit.time() != 0 && inDays.equals(text) && (hourly || near(scale, 0));
    return new Dimension(
        unit.length(),
        unit.mass(),
        unit.time(),
        unit.temperature(),
        hourly ? 0 : scale,
        hourly,
        converted,
        true);
  }

  /** Returns what a value in these units must be multiplied by, if a day is so many time units. */
  double perDay(double day) {
    return converted ? StrictMath.pow(hourly ? day / HOURS : day, time) : 1;
  }

  boolean isKnown() {
    return !Double.isNaN(length);
  }

  Dimension times(Dimension other, double power) {
    return new Dimension(
        length + power * other.length,
        mass + power * other.mass,
        time + power * other.time,
        temperature + power * other.temperature,
        scale + power * other.scale,
        false,
        false,
        declared || other.declared);
  }

  boolean fits(Dimension other) {
    return !isKnown() || !other.isKnown() || (near(time, other.time) && fitsButForTime(other));
  }

  boolean fitsButForTime(Dimension other) {
    return near(length, other.length)
        && near(mass, other.mass)
        && near(temperature, other.temperature)
        && near(scale, other.scale);
  }

  private static boolean near(double a, double b) {
    return Math.abs(a - b) < ROUNDING;
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    if (!near(scale, 0)) {
      parts.add(String.format(Locale.ROOT, "%.4g", StrictMath.exp(scale)));
    }
    double[] powers = {length, mass, temperature, time};
    List<String> symbols = List.of("mm", "kg", "K", "d");
    for (int i = 0; i < powers.length; i++) {
      String power = powers[i] % 1 == 0 ? Long.toString((long) powers[i]) : "^" + powers[i];
      if (powers[i] != 0) {
        parts.add(symbols.get(i) + (powers[i] == 1 ? "" : power));
      }
    }
    return parts.isEmpty() ? "a pure number" : String.join(" ", parts);
  }
}
