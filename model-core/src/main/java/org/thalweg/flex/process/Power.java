package org.thalweg.flex.process;

import java.util.Arrays;
import org.thalweg.numerics.Elementary;
import org.thalweg.numerics.LaneMath;

/**
 * A power of the storage S, of the filling S / capacity, or of the deficit 1 - S / capacity.
 *
 * <p>Small whole and half exponents take multiplications and a square root. That is faster, and
 * defined for the negative bases of an explicit scheme. The choice is each lane's own.
 */
final class Power implements Curve {
  private static final int MOST_HALVES = 16;
  private static final int GENERAL = -1;

  /** Makes the derivatives zero instead of 0/0 where the base is zero, and keeps them finite. */
  private static final double TINY = 1e-100;

  /** The base, the power, and its first and second derivative by the storage. */
  final double[] base;

  final double[] value;
  final double[] slope;
  final double[] bend;

  private final double[] exponent;
  private final double[] capacity;
  private final double sign;
  private final double[] origin;
  private final double[] scale;

  private final int[] halves;
  private int simpleLanes;
  private boolean uniform;

  private Power(double[] exponent, double[] capacity, boolean ofDeficit) {
    int lanes = exponent.length;
    this.exponent = exponent;
    this.capacity = capacity;
    this.sign = ofDeficit ? -1 : 1;
    this.origin = ofDeficit ? capacity : new double[lanes];
    this.scale = new double[lanes];
    this.base = new double[lanes];
    this.value = new double[lanes];
    this.slope = new double[lanes];
    this.bend = new double[lanes];
    this.halves = new int[lanes];
  }

  static Power ofStorage(double[] exponent) {
    double[] ones = new double[exponent.length];
    Arrays.fill(ones, 1);
    return ofFilling(ones, exponent);
  }

  static Power ofFilling(double[] capacity, double[] exponent) {
    return new Power(exponent, capacity, false);
  }

  static Power ofDeficit(double[] capacity, double[] exponent) {
    return new Power(exponent, capacity, true);
  }

  @Override
  public void prepare() {
    simpleLanes = 0;
    uniform = true;
    for (int lane = 0; lane < value.length; lane++) {
      scale[lane] = sign / capacity[lane];
      double doubled = 2 * exponent[lane];
      boolean simple = doubled == Math.rint(doubled) && doubled <= MOST_HALVES;
      halves[lane] = simple ? (int) doubled : GENERAL;
      simpleLanes += simple ? 1 : 0;
      uniform &= simple && halves[lane] == halves[0];
    }
  }

  @Override
  public void evaluate(double[] level, int lane) {
    double x = baseAt(level, lane);
    base[lane] = x;
    double power = halves[lane] == GENERAL ? Elementary.pow(x, exponent[lane]) : simple(x, lane);
    value[lane] = power;
    differentiate(level, power, lane);
  }

  @Override
  public void evaluate(double[] level) {
    for (int i = 0; i < base.length; i++) {
      base[i] = baseAt(level, i);
    }
    if (uniform) {
      multiplyOut();
    } else {
      raiseEach();
    }
    for (int i = 0; i < value.length; i++) {
      differentiate(level, value[i], i);
    }
  }

  private void differentiate(double[] level, double power, int i) {
    double inverse = 1 / (level[i] - origin[i] + TINY);
    double first = exponent[i] * inverse * power;
    bend[i] = (exponent[i] - 1) * inverse * first;
    slope[i] = first;
  }

  private void raiseEach() {
    LaneMath.pow(base, exponent, value, value.length);
    for (int lane = 0; simpleLanes > 0 && lane < value.length; lane++) {
      if (halves[lane] != GENERAL) {
        value[lane] = simple(base[lane], lane);
      }
    }
  }

  private double baseAt(double[] level, int lane) {
    return (level[lane] - origin[lane]) * scale[lane];
  }

  private double simple(double x, int lane) {
    double product = halves[lane] % 2 == 0 ? 1 : Math.sqrt(x);
    for (int left = halves[lane]; left > 1; left -= 2) {
      product *= x;
    }
    return product;
  }

  /** Does what {@link #simple} does, on all lanes at once. */
  private void multiplyOut() {
    if (halves[0] % 2 == 0) {
      Arrays.fill(value, 1);
    } else {
      for (int i = 0; i < value.length; i++) {
        value[i] = Math.sqrt(base[i]);
      }
    }
    for (int left = halves[0]; left > 1; left -= 2) {
      multiplyByBase();
    }
  }

  private void multiplyByBase() {
    for (int i = 0; i < value.length; i++) {
      value[i] *= base[i];
    }
  }
}
