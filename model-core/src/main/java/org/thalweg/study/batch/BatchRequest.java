package org.thalweg.study.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.thalweg.model.InputException;
import org.thalweg.study.Failure;

/**
 * What the user asked of a batch, in a form that can travel to another machine. Paths are absolute.
 *
 * @param parameters the table of an ensemble's parameter sets, or null
 * @param budget of each calibration, or null for the config's own
 * @param seed of each calibration, or null for the config's own
 * @param parts the least number of parts into which the one domain is cut, or null
 */
public record BatchRequest(
    List<String> configs,
    String out,
    String parameters,
    boolean calibrate,
    Integer budget,
    Long seed,
    boolean report,
    Integer parts)
    implements Serializable {

  /** Returns the jobs. An ensemble's config and parameter sets are loaded and checked here. */
  public Batch open() {
    if (parts != null) {
      return new SubBasins(this);
    }
    return parameters == null
        ? new Basins(this)
        : new Ensemble(Path.of(configs.get(0)), Path.of(parameters), Path.of(out));
  }

  /**
   * Attempts one job on a machine that has only this request. A failure is returned, not thrown.
   */
  public Attempt attempt(int job, int threads) {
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
