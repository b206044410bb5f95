package org.thalweg.study.batch;

import java.io.Serializable;
import java.util.List;
import org.thalweg.model.InputException;
import org.thalweg.study.Failure;

/** A batch in a form that can travel to another machine. Paths are absolute. */
public interface BatchRequest extends Serializable {
  /** Returns the folder of the results. */
  String out();

  /** Returns the jobs, having checked what they all share. */
  Batch open();

  /**
   * Attempts one job on a machine that has only this request. A failure is returned, not thrown.
   */
  default Attempt attempt(int job, int threads) {
    try {
      return open().attempt(job, threads);
    } catch (InputException fault) {
      String message =
          "a worker cannot read what the driver could; is it on a shared file system? "
              + fault.getMessage();
      return new Attempt(
          job, false, List.of(JobRow.failed("job " + (job + 1), Failure.BAD_INPUT, message)));
    }
  }
}
