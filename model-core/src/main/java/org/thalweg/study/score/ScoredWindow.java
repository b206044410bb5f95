package org.thalweg.study.score;

import java.util.List;
import java.util.Optional;
import org.thalweg.buckets.Score;
import org.thalweg.buckets.SeasonalBalance;
import org.thalweg.buckets.Trial;

/** A trial and what came of it. */
public record ScoredWindow(Trial trial, Score score, Optional<SeasonalBalance> balance) {

  /** Returns the mean score, which is undefined if that of any window is. */
  public static double meanScore(List<ScoredWindow> windows) {
    return windows.stream().mapToDouble(window -> window.score.value()).average().orElseThrow();
  }
}
