package org.thalweg.routing.works;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.csv.StatedColumn;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;

/** A work's table of volumes or outflows against levels: a CSV file, or a list for each column. */
final class LevelTable {
  private static final int MOST_ROWS = 200;
  private static final List<String> COLUMNS = List.of("level", "volume", "outflow");
  private static final List<String> UNITS = List.of("m", "m3", "m3 s-1");

  private interface Faults {
    InputException at(int row, String column, String cause, String remedy);
  }

  private final Map<String, double[]> columns = new LinkedHashMap<>();

  /** Reads the key {@code table}, which may be absent. */
  LevelTable(WorkEntry entry) {
    YamlNode table = entry.node.get("table");
    if (table.isPresent()) {
      Faults faults = table.isScalar() ? readFile(table, entry.host) : readLists(table);
      check(table, faults);
      columns.forEach((name, values) -> entry.identity.add(name).add(values));
    }
  }

  private Faults readFile(YamlNode table, WorksBlock.Host host) {
    CsvTable file = host.table(table.path());
    Map<String, String> headers = new HashMap<>();
    for (String name : COLUMNS) {
      StatedColumn.find(file, name, UNITS.get(COLUMNS.indexOf(name)), host.notices())
          .ifPresent(
              own -> {
                headers.put(name, own.header());
                columns.put(
                    name, own.converted(file.complete(own.header(), Range.FINITE, 0, file.size())));
              });
    }
    return (row, column, cause, remedy) -> file.error(row, headers.get(column), cause, remedy);
  }

  private Faults readLists(YamlNode table) {
    table
        .allowOnly(COLUMNS)
        .map()
        .forEach(
            (name, list) ->
                columns.put(
                    name, list.list().stream().mapToDouble(n -> n.number(Range.FINITE)).toArray()));
    return (row, column, cause, remedy) -> table.get(column).list().get(row).error(cause, remedy);
  }

  private void check(YamlNode table, Faults faults) {
    if (!columns.containsKey("level") || columns.size() < 2) {
      throw table.error(
          "a table has the column 'level', and 'volume' or 'outflow'",
          "give them in m, m3 and m3/s");
    }
    int rows = columns.get("level").length;
    if (rows < 2 || rows > MOST_ROWS || columns.values().stream().anyMatch(c -> c.length != rows)) {
      throw table.error(
          "its columns must have the same number of values, from 2 to " + MOST_ROWS,
          "add or remove some");
    }
    columns.forEach(
        (name, values) -> {
          boolean flow = name.equals("outflow");
          if (flow ? values[0] != 0 : name.equals("volume") && values[0] < 0) {
            throw faults.at(
                0,
                name,
                "the " + name + " starts at " + ShortestDecimal.of(values[0]),
                "start at 0, with the level at which there is none");
          }
          for (int row = 1; row < rows; row++) {
            if (flow ? values[row] < values[row - 1] : values[row] <= values[row - 1]) {
              throw faults.at(
                  row,
                  name,
                  "the %s does not rise: %s follows %s"
                      .formatted(
                          name,
                          ShortestDecimal.of(values[row]),
                          ShortestDecimal.of(values[row - 1])),
                  "sort the rows by level, and correct the values");
            }
          }
        });
  }

  /** Returns a column against the level, if it is there. */
  Optional<Curve> curve(String column) {
    return Optional.ofNullable(columns.get(column)).map(y -> new Curve(columns.get("level"), y));
  }

  /** Returns the last level, if there is a table. */
  Optional<Double> top() {
    return Optional.ofNullable(columns.get("level")).map(levels -> levels[levels.length - 1]);
  }
}
