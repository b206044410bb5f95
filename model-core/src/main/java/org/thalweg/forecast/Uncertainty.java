package org.thalweg.forecast;

import java.util.Locale;
import org.thalweg.Internal;
import org.thalweg.model.Range;

/** A number that says how the members differ, or how far a gauge is trusted. */
public enum Uncertainty {
  /** The standard deviation of the logarithm of a factor on precipitation, whose mean is 1. */
  PRECIPITATION(0.15, 2),
  /** The same for potential evapotranspiration. */
  POTENTIAL_EVAPOTRANSPIRATION(0.2, 2),
  /** The same for the inflow of a reach. */
  INFLOW(0.1, 2),
  /** The standard deviation of what is added to all temperatures [K]. */
  TEMPERATURE(1, 10),
  /** The relative standard deviation by which each store wanders in a day. */
  STORES(0.005, 0.25),
  /** The same for the error of discharge that no store explains, until a gauge tells better. */
  OUTPUT(0.04, 1),
  /** The relative standard deviation of a gauge's error. */
  GAUGE(0.03, 1),
  /** The time over which the correlation of the weather's errors falls to about 1/e [d]. */
  DAYS(2, 365),
  /** The distance over which the errors of weather and stores do so [km]. */
  DISTANCE(50, 40_000);

  private final double usual;
  private final double most;

  Uncertainty(double usual, double most) {
    this.usual = usual;
    this.most = most;
  }

  /** Returns the value that holds unless another is set. */
  public double usual() {
    return usual;
  }

  /** Returns its key in a config. */
  @Internal
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Internal
  public Range range() {
    return new Range(this == GAUGE || this == DISTANCE ? Double.MIN_VALUE : 0, most);
  }
}
