package org.thalweg.study.sample;

import java.util.List;
import java.util.Map;
import org.thalweg.analysis.sample.BasinScore;

/**
 * What a study found in one basin.
 *
 * @param fits of each structure that succeeded
 */
record BasinResult(List<BasinScore> scores, Map<String, SavedFit> fits, List<String> warnings) {
  static final String FILE = "result.json";

  /** The column of a structure's share in {@code combined}. */
  static final String WEIGHT = "weight";
}
