package org.thalweg.cli.report;

import java.util.List;

/**
 * A calibration, as a report shows it.
 *
 * @param objective the name of what was scored, such as {@code KGE}
 * @param scores of each evaluation in turn, or the best so far; not finite where one failed
 */
public record Search(
    String objective, boolean higherIsBetter, double[] scores, List<Fitted> parameters) {
  /** A parameter that was searched between two bounds. */
  public record Fitted(String name, double initial, double best, double lower, double upper) {}
}
