package org.thalweg.cli.analysis;

import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Measure;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.study.gauge.GaugeTable;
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

  /** Returns the column of precipitation, whether or not the analysis is to use it. */
  Optional<String> column(GaugeTable source) {
    if (column != null) {
      return Optional.of(column);
    }
    List<String> found = source.candidates(Measure.PRECIPITATION);
    if (found.size() > 1 && !ignored) {
      throw new InputException(
          source.file(),
          "header",
          "several columns may be precipitation",
          "give --no-precipitation, or --precipitation with one of: " + String.join(", ", found));
    }
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Returns the rates that the analysis is to use [mm d-1]. */
  Optional<double[]> read(GaugeTable source, Notices notices) {
    Optional<String> used = column(source).filter(name -> !ignored);
    used.ifPresent(name -> notices.note("precipitation is taken from '" + name + "'"));
    return used.map(name -> source.precipitation(name));
  }
}
