package org.thalweg.buckets;

import java.util.Locale;

/** The periods over which evapotranspiration is scaled to precipitation less observed discharge. */
public enum Closure {
  WATER_YEAR,
  GLOBAL,
  NONE;

  /** Returns MNiShed's name, a value of {@code enforce_water_balance}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
