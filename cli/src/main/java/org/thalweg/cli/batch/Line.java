package org.thalweg.cli.batch;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.analysis.Scores;

/**
 * How one basin or one member fared: a line of the table of jobs.
 *
 * @param exit the status with which a single run would have ended
 * @param scores finite numbers, by the names of the table's columns
 * @param message why it failed, or empty
 */
public record Line(String name, int exit, Map<String, Double> scores, String message)
    implements Serializable {

  /** Makes the line of a success, with scores averaged over its gauges. */
  static Line done(String name, Collection<Scores> gauges, Map<String, ?> extras) {
    Map<String, Object> found = new HashMap<>(extras);
    found.put("KGE", gauges.stream().mapToDouble(Scores::kge).average().orElse(Double.NaN));
    found.put("NSE", gauges.stream().mapToDouble(Scores::nse).average().orElse(Double.NaN));
    Map<String, Double> scores = new TreeMap<>();
    for (String column : JobTable.SCORES) {
      if (found.get(column) instanceof Number number && Double.isFinite(number.doubleValue())) {
        scores.put(column, number.doubleValue());
      }
    }
    return new Line(name, 0, scores, "");
  }

  static Line failed(String name, int exit, String message) {
    return new Line(name, exit, Map.of(), String.valueOf(message));
  }

  boolean succeeded() {
    return exit == 0;
  }
}
