package org.thalweg.cli.analysis;

import java.util.Optional;
import org.thalweg.study.gauge.RainChoice;
import picocli.CommandLine.Option;

/** The options that say whether precipitation is to tell dry recessions from wet ones. */
final class PrecipitationOptions {
  @Option(
      names = "--precipitation",
      paramLabel = "NAME",
      description = "The column of precipitation. Default: the one with a name such as P or rain.")
  private String column;

  @Option(names = "--no-precipitation", description = "Analyse the discharge alone.")
  private boolean ignored;

  RainChoice choice() {
    return new RainChoice(Optional.ofNullable(column), ignored);
  }
}
