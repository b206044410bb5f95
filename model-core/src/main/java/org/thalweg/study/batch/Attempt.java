package org.thalweg.study.batch;

import com.google.gson.Gson;
import java.util.List;

/**
 * What came of a job.
 *
 * @param skipped whether it was found to be done already
 */
public record Attempt(int job, boolean skipped, List<JobRow> lines) {
  /** Returns text that can pass between machines, whatever serialises it. */
  public String toJson() {
    return new Gson().toJson(this);
  }

  public static Attempt fromJson(String text) {
    return new Gson().fromJson(text, Attempt.class);
  }

  public boolean succeeded() {
    return lines.stream().allMatch(JobRow::succeeded);
  }
}
