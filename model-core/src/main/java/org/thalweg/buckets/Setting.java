package org.thalweg.buckets;

import java.util.Arrays;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/** A number that shapes a basin, under the name that MNiShed's {@code run_and_score} gives it. */
public enum Setting {
  RECESSION_COEFF("recession_coeff", Scope.RESERVOIR, "d", Range.POSITIVE, "recession coefficient"),
  F_TO_DISCHARGE("f_to_discharge", Scope.RESERVOIR, "1", Range.FRACTION, "share to the river"),
  HMAX("Hmax", Scope.RESERVOIR, "mm", unbounded(), "depth at which it overflows"),
  RECESSION_EXPONENTS(
      "recession_exponents", Scope.RESERVOIR, "1", Range.POSITIVE, "recession exponent"),
  LEAKANCE_R("leakance_R", Scope.RESERVOIR, "d", Range.POSITIVE, "resistance to leakage"),
  H_THRESHOLD("H_threshold", Scope.RESERVOIR, "mm", Range.NON_NEGATIVE, "dead storage or sill"),
  PDM_H0("pdm_H0", Scope.RESERVOIR, "mm", Range.POSITIVE, "mean storage capacity"),
  F_TILE("f_tile", Scope.RESERVOIR, "1", Range.FRACTION, "share of seepage that tiles catch"),
  /** In a trial, one value for all the tiles that {@link #F_TILE} sets. */
  TAU_TILE("tau_tile", Scope.RESERVOIR, "d", Range.POSITIVE, "residence time in the tiles"),
  MULTIPATH_THRESHOLD(
      "multipath_threshold", Scope.RESERVOIR, "mm", unbounded(), "depth of the second drain"),
  MULTIPATH_TIMESCALE(
      "multipath_timescale", Scope.RESERVOIR, "d", Range.POSITIVE, "timescale of the second drain"),
  AREA_FRACTION(
      "area_fraction", Scope.ZONE, "1", new Range(Double.MIN_VALUE, 1), "share of the basin"),
  F_ROUTE_LAKE(
      "f_route_lake", Scope.ZONE, "1", Range.FRACTION, "share of its partner's runoff it takes"),
  MELT_FACTOR("melt_factor", Scope.BASIN, "mm K-1 d-1", Range.NON_NEGATIVE, "degree-day factor"),
  FDD_THRESHOLD("fdd_threshold", Scope.BASIN, "K d", unbounded(), "index of frozen ground"),
  FGI_DECAY_COEFF("fgi_decay_coeff", Scope.BASIN, "1", Range.FRACTION, "frost kept each day"),
  SNOW_INSULATION_K(
      "snow_insulation_k", Scope.BASIN, "mm-1", Range.NON_NEGATIVE, "insulation by snow"),
  DIRECT_RUNOFF_FRACTION(
      "direct_runoff_fraction", Scope.BASIN, "1", Range.FRACTION, "share that bypasses the soil"),
  ET_SCALE("et_scale", Scope.BASIN, "1", Range.NON_NEGATIVE, "factor on evapotranspiration"),
  ET_ALPHA("et_alpha", Scope.BASIN, "1", Range.FRACTION, "share drawn from the top reservoir"),
  WP_SOIL("wp_soil", Scope.BASIN, "mm", Range.NON_NEGATIVE, "wilting point"),
  WP_SOIL_SIGMA("wp_soil_sigma", Scope.BASIN, "mm", Range.NON_NEGATIVE, "wilting point's spread"),
  LEAFOUT_GDD("leafout_GDD", Scope.BASIN, "K d", Range.FINITE, "degree-days at leaf-out"),
  BASEFLOW_Q("baseflow_Q", Scope.BASIN, "mm d-1", Range.FINITE, "constant regional baseflow"),
  ROUTING_K("routing_K", Scope.BASIN, "d", new Range(0, 1e6), "routing timescale; 0 for none"),
  /** Rounded to a whole number, halves to even. */
  ROUTING_N("routing_N", Scope.BASIN, "1", new Range(0, 100), "number of routing stages");

  /** What has a value of its own. */
  @Internal
  public enum Scope {
    RESERVOIR,
    ZONE,
    BASIN
  }

  private final String key;
  private final Scope scope;
  private final String units;
  private final double lowest;
  private final double highest;
  private final String description;

  Setting(String key, Scope scope, String units, Range range, String description) {
    this.key = key;
    this.scope = scope;
    this.units = units;
    this.lowest = range.lower();
    this.highest = range.upper();
    this.description = description;
  }

  private static Range unbounded() {
    return new Range(0, Double.POSITIVE_INFINITY);
  }

  /** Returns the setting with MNiShed's name, or throws {@link IllegalArgumentException}. */
  public static Setting named(String key) {
    for (Setting setting : values()) {
      if (setting.key().equals(key)) {
        return setting;
      }
    }
    List<String> keys = Arrays.stream(values()).map(Setting::key).toList();
    throw new IllegalArgumentException(
        "there is no setting '" + key + "'; " + Spelling.advice(key, keys));
  }

  /** Returns MNiShed's name. */
  public String key() {
    return key;
  }

  @Internal
  public Scope scope() {
    return scope;
  }

  public String units() {
    return units;
  }

  public Range range() {
    return new Range(lowest, highest);
  }

  @Internal
  public String description() {
    return description;
  }

  /** Tells whether a trial gives this setting as a list, with an entry for each reservoir. */
  @Internal
  public boolean takesList() {
    return scope == Scope.RESERVOIR && this != TAU_TILE;
  }

  /** Tells whether this setting of a reservoir also acts on a lake. */
  @Internal
  public boolean shapesLakes() {
    return this == RECESSION_COEFF || this == RECESSION_EXPONENTS || this == H_THRESHOLD;
  }

  /** Returns the value that holds where none is given; NaN leaves its process out. */
  @Internal
  public double fallback() {
    return switch (this) {
      case HMAX, FDD_THRESHOLD -> Double.POSITIVE_INFINITY;
      case F_TO_DISCHARGE, RECESSION_EXPONENTS, AREA_FRACTION, ET_SCALE, ET_ALPHA -> 1;
      case FGI_DECAY_COEFF -> 0.97;
      case LEAFOUT_GDD -> 100;
      case ROUTING_N -> 2;
      case RECESSION_COEFF,
          LEAKANCE_R,
          H_THRESHOLD,
          PDM_H0,
          TAU_TILE,
          MULTIPATH_THRESHOLD,
          MULTIPATH_TIMESCALE ->
          Double.NaN;
      default -> 0;
    };
  }
}
