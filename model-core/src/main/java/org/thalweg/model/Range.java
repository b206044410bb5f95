package org.thalweg.model;

import org.thalweg.Internal;

/** A closed interval of values. It never contains NaN. */
public record Range(double lower, double upper) {
  public static final Range FINITE = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);
  public static final Range NON_NEGATIVE = new Range(0, Double.MAX_VALUE);
  public static final Range POSITIVE = new Range(Double.MIN_VALUE, Double.MAX_VALUE);
  public static final Range FRACTION = new Range(0, 1);

  public Range {
    if (!(lower <= upper)) {
      throw new IllegalArgumentException(
          "the lower bound " + lower + " is above the upper bound " + upper);
    }
  }

  public boolean contains(double value) {
    return value >= lower && value <= upper;
  }

  /** Returns the range in words that can follow "must be". */
  /** Returns the value in the range that is nearest to one. */
  @Internal
  public double clamp(double value) {
    return Math.max(lower, Math.min(value, upper));
  }

  @Override
  public String toString() {
    boolean openBelow = lower <= -Double.MAX_VALUE;
    if (upper >= Double.MAX_VALUE) {
      return openBelow
          ? "a finite number"
          : lower == Double.MIN_VALUE ? "above 0" : "at least " + text(lower);
    }
    if (openBelow) {
      return "at most " + text(upper);
    }
    return lower == Double.MIN_VALUE
        ? "above 0 and at most " + text(upper)
        : "between " + text(lower) + " and " + text(upper);
  }

  private static String text(double bound) {
    return bound == (long) bound ? Long.toString((long) bound) : Double.toString(bound);
  }
}
