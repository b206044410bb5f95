package org.thalweg.setup.flex;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.flex.Forcing;
import org.thalweg.flex.Value;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;
import org.thalweg.model.Timeline;
import org.thalweg.setup.config.Config;

/**
 * The forcing file of a flex or ARMA model. Its dates only label the rows, so they may be uneven.
 */
final class FlexTable implements Forcing.Table {
  final Clock clock;
  final Timeline rows;
  final List<Path> files;

  private final CsvTable table;
  private final Map<String, double[]> columns = new HashMap<>();

  FlexTable(Config config) {
    this.table = CsvTable.read(config.root().get("forcing").path(), config.notices());
    this.files = List.of(config.root().file(), table.file());
    List<LocalDateTime> dates = table.dates();
    long[] spacings = spacings(dates);
    long usual =
        spacings.length == 0
            ? Clock.SECONDS_PER_DAY
            : Arrays.stream(spacings).sorted().toArray()[(spacings.length - 1) / 2];
    this.clock = new Clock(dates.get(0), (int) Math.min(usual, Integer.MAX_VALUE), dates.size());
    int odd =
        IntStream.range(0, spacings.length)
            .filter(i -> spacings[i] != usual)
            .findFirst()
            .orElse(-1);
    this.rows = odd < 0 ? Timeline.of(clock) : Timeline.of(dates);
    if (odd >= 0) {
      config
          .notices()
          .warn(
              table.file().getFileName()
                  + ": the dates are not evenly spaced, first on line "
                  + table.line(odd + 1)
                  + " ("
                  + rows.label(odd + 1)
                  + "). Each row is one step all the same; check that none is missing");
    }
  }

  private long[] spacings(List<LocalDateTime> dates) {
    long[] spacings = new long[dates.size() - 1];
    for (int row = 1; row < dates.size(); row++) {
      spacings[row - 1] = Duration.between(dates.get(row - 1), dates.get(row)).toSeconds();
      if (spacings[row - 1] <= 0) {
        throw new InputException(
            table.file(),
            "line " + table.line(row),
            "the date " + dates.get(row) + " does not follow the one before it",
            "sort the rows from the oldest to the newest, and remove repeated ones");
      }
    }
    return spacings;
  }

  /** Reads a series: a column's name, or {@code {column, scale, offset}}. */
  static Value.Series series(YamlNode node) {
    if (!node.isMap()) {
      return Value.column(node.text());
    }
    node.allowOnly("column", "scale", "offset");
    return new Value.Series(
        node.get("column").text(),
        node.get("scale").number(Range.FINITE, 1),
        node.get("offset").number(Range.FINITE, 0));
  }

  Forcing forcing() {
    return Forcing.from(clock, rows, this, files);
  }

  @Override
  public List<String> names() {
    return table.headers();
  }

  @Override
  public boolean has(String name) {
    return table.has(name);
  }

  @Override
  public double[] column(String name) {
    return columns.computeIfAbsent(name, table::numbers);
  }

  @Override
  public RuntimeException error(int row, String column, String fault, String remedy) {
    return table.error(row, column, fault, remedy);
  }
}
