package org.thalweg.study.batch;

import java.util.List;
import java.util.function.Consumer;

/** Decides where and when the jobs of a batch run. */
public interface Scheduler {
  /**
   * Attempts each job, and returns when all have ended.
   *
   * @param batch the request, as it was opened in this process
   * @param listener hears of each job once, from any thread
   */
  void run(BatchRequest request, Batch batch, List<Integer> jobs, Consumer<Attempt> listener);
}
