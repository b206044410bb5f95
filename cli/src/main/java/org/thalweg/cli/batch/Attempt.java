package org.thalweg.cli.batch;

import java.io.Serializable;
import java.util.List;

/**
 * What came of a job.
 *
 * @param skipped whether it was found to be done already
 */
public record Attempt(int job, boolean skipped, List<Line> lines) implements Serializable {
  boolean succeeded() {
    return lines.stream().allMatch(Line::succeeded);
  }
}
