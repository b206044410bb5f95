package org.thalweg.forecast;

import java.util.List;
import java.util.Map;

/**
 * How good the forecasts of one series were at one lead. All contenders are scored on the same
 * rows.
 *
 * @param pairs the number of those rows
 * @param coverage the share of the observations between the members' 5 % and 95 % quantiles
 * @param ranks how often an observation was above none, one, and so on of the members
 */
public record Skill(
    String series,
    int lead,
    int pairs,
    Map<Contender, Double> nse,
    Map<Contender, Double> crps,
    double coverage,
    List<Integer> ranks) {

  /** What is scored. */
  public enum Contender {
    /** The ensemble. Its mean gives the NSE. */
    FORECAST,
    /** The model without perturbations or observations. */
    UNCORRECTED,
    /** The last observation. */
    PERSISTENCE,
    /** The uncorrected model plus its last error, fading as an autoregressive process. */
    AUTOREGRESSIVE
  }
}
