package org.thalweg.study.sample;

import org.thalweg.study.batch.Batch;
import org.thalweg.study.batch.BatchRequest;

/**
 * What the user asked of {@code thalweg study}.
 *
 * @param series whether to write each basin's flows
 */
public record StudyRequest(String file, String out, boolean series) implements BatchRequest {
  @Override
  public Batch open() {
    return new Study(this);
  }
}
