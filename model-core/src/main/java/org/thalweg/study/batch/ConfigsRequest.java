package org.thalweg.study.batch;

import java.nio.file.Path;
import java.util.List;

/**
 * What the user asked of {@code thalweg batch}.
 *
 * @param parameters the table of an ensemble's parameter sets, or null
 * @param budget of each calibration, or null for the config's own
 * @param seed of each calibration, or null for the config's own
 * @param parts the least number of parts into which the one domain is cut, or null
 */
public record ConfigsRequest(
    List<String> configs,
    String out,
    String parameters,
    boolean calibrate,
    Integer budget,
    Long seed,
    boolean report,
    Integer parts)
    implements BatchRequest {

  /** Returns the jobs. An ensemble's config and parameter sets are loaded and checked here. */
  @Override
  public Batch open() {
    if (parts != null) {
      return new SubBasins(this);
    }
    return parameters == null
        ? new Basins(this)
        : new Ensemble(Path.of(configs.get(0)), Path.of(parameters), Path.of(out));
  }
}
