package org.thalweg.forecast;

/**
 * Tells wild observations from the rest, by what was known before them.
 *
 * <p>The spread of an ensemble is no measure here: the floods that a model misses lie far outside
 * it, and are what a filter is needed for. A value is wild only if it is several times higher than
 * every member and than the last good value, or as many times lower.
 */
final class Screen {
  private static final double FACTOR = 5;

  private static final int ACCEPTED = 0;
  private static final int REJECTED = 1;

  /** The last value that was accepted, and the last one if it was rejected; else NaN. */
  final double[] memory = {Double.NaN, Double.NaN};

  /**
   * Judges the next observation.
   *
   * @param slack a difference that is too small to be wild, whatever the ratio
   */
  boolean accepts(double value, double[] members, double slack) {
    double low = Double.isNaN(memory[ACCEPTED]) ? members[0] : memory[ACCEPTED];
    double high = low;
    for (double member : members) {
      low = Math.min(low, member);
      high = Math.max(high, member);
    }
    // A model may start far from the river, and a second high reading confirms the first.
    boolean lenient =
        Double.isNaN(memory[ACCEPTED])
            || (value > memory[REJECTED] / FACTOR && value != memory[REJECTED]);
    double most = (lenient ? FACTOR * FACTOR : FACTOR) * (Math.abs(high) + slack);
    double least =
        Double.isNaN(memory[ACCEPTED])
            ? Double.NEGATIVE_INFINITY
            : (low > 0 ? (low - slack) / FACTOR : (low - slack) * FACTOR);
    boolean accepted = value <= most && value >= least;
    memory[REJECTED] = accepted ? Double.NaN : value;
    memory[ACCEPTED] = accepted ? value : memory[ACCEPTED];
    return accepted;
  }
}
