package org.thalweg.model;

import java.util.Locale;
import org.thalweg.Internal;

/** The numbers in which a model's steps are computed. Everything else is always in double. */
@Internal
public enum Precision {
  DOUBLE,
  SINGLE;

  /** Returns how users write it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the nearest number of this precision. */
  public double round(double value) {
    return this == SINGLE ? (float) value : value;
  }

  /** Returns the distance from 1 to the next number. */
  public double epsilon() {
    return this == SINGLE ? Math.ulp(1f) : Math.ulp(1.0);
  }

  /** Returns the smallest positive number that has all its digits. */
  public double smallest() {
    return this == SINGLE ? Float.MIN_NORMAL : Double.MIN_NORMAL;
  }

  public double largest() {
    return this == SINGLE ? Float.MAX_VALUE : Double.MAX_VALUE;
  }
}
