package org.thalweg.buckets;

import java.util.Locale;

/** A process that can be turned on or off: an entry of MNiShed's {@code modules} block. */
public enum Switch {
  SNOWPACK,
  FROZEN_GROUND,
  RAIN_ON_SNOW,
  /** Frost decays only in the part of the day that is above freezing. */
  DTR_FGI_DECAY,
  DIRECT_RUNOFF,
  ET_WATER_STRESS,
  ET_RESERVOIR_DRAW;

  /** Returns MNiShed's name. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
