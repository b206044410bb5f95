package org.thalweg.study.gauge;

import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Measure;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * Whether precipitation is to tell dry recessions from wet ones.
 *
 * @param named its column, if the user has chosen one
 */
public record RainChoice(Optional<String> named, boolean ignored) {
  /** Returns the column of precipitation, whether or not the analysis is to use it. */
  Optional<String> column(GaugeTable source) {
    if (named.isPresent()) {
      return named;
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
