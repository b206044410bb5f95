package org.thalweg.analysis;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.Predicate;
import org.thalweg.Internal;
import org.thalweg.model.Timeline;

/**
 * The days on which a run is scored.
 *
 * @param main those of the headline scores: the days that a calibration fits, or else all
 * @param validation those that are scored beside them, which may be none
 */
@Internal
public record ScoredDays(Predicate<LocalDateTime> main, Predicate<LocalDateTime> validation) {
  public static final ScoredDays ALL = new ScoredDays(date -> true, date -> false);

  /** Returns a copy of a series with gaps on all but the chosen days. */
  public static double[] only(Predicate<LocalDateTime> chosen, Timeline rows, double[] series) {
    double[] kept = new double[series.length];
    Arrays.setAll(kept, row -> chosen.test(rows.at(row)) ? series[row] : Double.NaN);
    return kept;
  }
}
