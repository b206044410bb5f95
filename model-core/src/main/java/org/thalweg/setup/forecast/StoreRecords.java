package org.thalweg.setup.forecast;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forecast.ObservedStore;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;

/** Reads the entries of {@code forecast.stores}. */
final class StoreRecords {
  private final List<Variable> variables;
  private final YamlNode forcing;
  private final Period rows;
  private final Notices notices;
  private final SeriesReader reader;

  StoreRecords(Setup setup, YamlNode root, Notices notices) {
    try (Model model = setup.newModel()) {
      variables =
          model.variables().stream()
              .filter(own -> own.role() == Role.STATE || own.role() == Role.OUTPUT)
              .toList();
    }
    Timeline dates = setup.results().rows();
    long seconds =
        dates.size() > 1
            ? Duration.between(dates.at(0), dates.at(1)).toSeconds()
            : setup.clock().stepSeconds();
    this.rows = new Period(new Clock(dates.at(0), (int) seconds, dates.size()), dates, 0, 0);
    this.forcing = root.get("forcing");
    this.notices = notices;
    this.reader = new SeriesReader(notices);
  }

  List<Path> files() {
    return reader.files();
  }

  ObservedStore read(String name, YamlNode entry) {
    entry.allowOnly("store", "observed", "error", "x", "y");
    List<Variable> found = matching(entry.get("store"));
    Variable first = found.get(0);
    if (!entry.get("observed").isPresent()) {
      throw entry.get("observed").error("a value is required", "add a file or a column");
    }
    return new ObservedStore(
        name,
        found.stream().map(Variable::name).toList(),
        cell(entry, first),
        values(name, Source.ofFlows(entry.get("observed"), forcing, List.of()), first),
        entry.get("error").number(Range.POSITIVE));
  }

  /** Returns the variables whose names end in a key, with or without a store's {@code .S}. */
  private List<Variable> matching(YamlNode key) {
    String tail = "." + key.text();
    List<Variable> found =
        variables.stream()
            .filter(
                own ->
                    ("." + own.name()).endsWith(tail) || ("." + own.name()).endsWith(tail + ".S"))
            .toList();
    if (found.isEmpty()) {
      List<String> known = variables.stream().map(Variable::name).toList();
      throw key.error("no store or output has this name", Spelling.advice(key.text(), known));
    } else if (found.stream().map(own -> List.of(own.units(), own.grid())).distinct().count() > 1) {
      throw key.error("this names variables of different kinds", "give more of the name");
    }
    return found;
  }

  private static OptionalInt cell(YamlNode entry, Variable variable) {
    if (!entry.get("x").isPresent() && !entry.get("y").isPresent()) {
      return OptionalInt.empty();
    }
    if (!(variable.grid() instanceof Raster raster)) {
      throw entry.error("'" + variable.name() + "' does not lie on a map", "remove x and y");
    }
    Extent extent = raster.extent();
    double column = (entry.get("x").number(Range.FINITE) - extent.west()) / extent.cellSize();
    double up = (entry.get("y").number(Range.FINITE) - extent.south()) / extent.cellSize();
    int cell = raster.cellAt((int) Math.floor(extent.rows() - up), (int) Math.floor(column));
    if (cell < 0) {
      throw entry.error(
          "x and y lie outside the basin", "give them in the coordinates of its maps");
    }
    return OptionalInt.of(cell);
  }

  /** An observation over several rows, such as a day's of an hourly model, counts in the last. */
  private double[] values(String name, Source source, Variable variable) {
    Measure measure = new Measure(name, name, Optional.empty(), "", "");
    Series series = reader.flows(source, measure).in(variable.units(), notices);
    if (variable.range().lower() >= 0) {
      series = series.withoutNegatives(notices);
    }
    Observed observed = series.observed(rows, notices);
    double[] values = new double[rows.size()];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(observed.values()[row])) {
        int span = observed.spans().length == 0 ? 1 : Math.max(1, observed.spans()[row]);
        values[row + span - 1] = observed.values()[row];
      }
    }
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      notices.warn(series.subject() + "there is no observation in the run's period");
    }
    return values;
  }
}
