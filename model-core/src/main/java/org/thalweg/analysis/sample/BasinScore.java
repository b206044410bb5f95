package org.thalweg.analysis.sample;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How one structure fares in one basin and period: a row of a study's table.
 *
 * @param values finite numbers, by the names of the table's columns
 */
public record BasinScore(
    String basin, String structure, String period, Map<String, Double> values) {
  public static final String COMBINED = "combined";
  public static final String CALIBRATION = "calibration";
  public static final String VALIDATION = "validation";
  public static final String UNGAUGED = "ungauged";
  public static final List<String> PERIODS = List.of(CALIBRATION, VALIDATION, UNGAUGED);

  public static final String KGE = "KGE";
  public static final String NSE = "NSE";

  /** 1 if the years cannot tell its KGE from that of the basin's best structure, and else 0. */
  public static final String LIKE_BEST = "like_best";

  /** What learned parameters are compared with. Each has columns such as {@code uniform_KGE}. */
  public static final List<String> BASELINES = List.of("uniform", "similar");

  /** Returns a column's value, or NaN. */
  public double value(String column) {
    return values.getOrDefault(column, Double.NaN);
  }

  /** Returns this row with more values, of which those that are not finite are left out. */
  public BasinScore with(Map<String, Double> more) {
    Map<String, Double> all = new LinkedHashMap<>(values);
    all.putAll(more);
    all.values().removeIf(value -> !Double.isFinite(value));
    return new BasinScore(basin, structure, period, all);
  }
}
