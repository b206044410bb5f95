package org.thalweg.study.batch;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.thalweg.analysis.Scores;
import org.thalweg.study.Failure;

/**
 * How one basin or one member fared: a line of the table of jobs.
 *
 * @param exit the status with which a single run would have ended
 * @param scores finite numbers, by the names of the table's columns
 * @param message why it failed, or empty
 */
public record JobRow(String name, int exit, Map<String, Double> scores, String message) {

  /**
   * Makes the row of a success, with scores averaged over its gauges.
   *
   * @param extras the entries that a calibration added to the summary
   */
  public static JobRow done(
      String name,
      Collection<Scores> gauges,
      Collection<Scores> validation,
      Map<String, ?> extras) {
    Map<String, Double> scores = new TreeMap<>();
    addMeans("", gauges, scores);
    addMeans("validation_", validation, scores);
    for (String column : List.of("score", "evaluations", "validation_score")) {
      if (extras.get(column) instanceof Number number) {
        scores.put(column, number.doubleValue());
      }
    }
    scores.values().removeIf(score -> !Double.isFinite(score));
    return new JobRow(name, 0, scores, "");
  }

  private static void addMeans(String prefix, Collection<Scores> gauges, Map<String, Double> into) {
    gauges.stream()
        .mapToDouble(Scores::kge)
        .average()
        .ifPresent(mean -> into.put(prefix + "KGE", mean));
    gauges.stream()
        .mapToDouble(Scores::nse)
        .average()
        .ifPresent(mean -> into.put(prefix + "NSE", mean));
  }

  /** Makes the row of a fault, unless that is an interruption, which says nothing of the job. */
  public static JobRow failed(String name, Throwable fault) {
    if (Thread.currentThread().isInterrupted() || fault instanceof CancellationException) {
      throw new CancellationException("the job was interrupted");
    }
    return failed(name, Failure.status(fault), Failure.describe(fault));
  }

  static JobRow failed(String name, int exit, String message) {
    return new JobRow(name, exit, Map.of(), String.valueOf(message));
  }

  public boolean succeeded() {
    return exit == 0;
  }
}
