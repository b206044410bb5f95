package org.thalweg.study.sample.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;

/**
 * The basins of a study, with their attributes.
 *
 * @param defaults the keys of a config that a data set's layout implies, as YAML
 */
public record BasinTable(List<BasinRow> rows, List<String> columns, String defaults) {
  /** The column under which every table also has its basins' names. */
  public static final String ID = "id";

  private static final List<String> ID_COLUMNS =
      List.of(ID, "gauge_id", "basin", "basin_id", "station_id", "sta_code_h3", "name");
  private static final Set<String> MISSING =
      Set.of("", "na", "nan", "n/a", "#n/a", "<na>", "null", "none");

  /** Reads the key {@code basins}: a table, a data set's folder, or a block that picks from one. */
  public static BasinTable read(YamlNode block, Notices notices) {
    if (!block.isMap()) {
      return read(block.path(), Optional.empty(), notices);
    }
    block.allowOnly("from", "only", "every", "weather");
    BasinTable all = read(block.get("from").path(), block.get("weather").optional(), notices);
    List<String> ids = all.rows.stream().map(BasinRow::id).toList();
    Set<String> only = new HashSet<>();
    for (YamlNode id : block.get("only").oneOrMany()) {
      if (!ids.contains(id.text())) {
        throw id.error(
            "there is no basin '" + id.text() + "'", "name one such as '" + ids.get(0) + "'");
      }
      only.add(id.text());
    }
    List<BasinRow> named =
        all.rows.stream().filter(row -> only.isEmpty() || only.contains(row.id())).toList();
    int every = block.get("every").integer(1, Integer.MAX_VALUE, 1);
    return new BasinTable(
        IntStream.range(0, named.size()).filter(i -> i % every == 0).mapToObj(named::get).toList(),
        all.columns,
        all.defaults);
  }

  /**
   * Reads a table or a data set's folder.
   *
   * @param weather chooses among the sources of weather that CAMELS has
   */
  public static BasinTable read(Path path, Optional<YamlNode> weather, Notices notices) {
    if (Files.isDirectory(path)) {
      return new DataSetFolder(path, notices).read(weather);
    }
    if (weather.isPresent()) {
      throw weather.get().error("this key goes with a CAMELS folder", "remove it");
    }
    return of(CsvTable.read(path, notices));
  }

  static BasinTable of(CsvTable table) {
    String idColumn =
        ID_COLUMNS.stream()
            .filter(table::has)
            .map(table::header)
            .findFirst()
            .orElse(table.headers().get(0));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (String header : table.headers()) {
      if (!header.isBlank()) {
        columns.put(header, header.equals(idColumn) ? table.texts(header) : cells(table, header));
      }
    }
    columns.put(ID, table.texts(idColumn));
    Map<String, Integer> seen = new HashMap<>();
    List<BasinRow> rows = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      String id = columns.get(ID).get(row);
      Integer earlier = seen.put(id, row);
      if (id.isEmpty() || earlier != null) {
        throw table.error(
            row,
            idColumn,
            id.isEmpty()
                ? "the basin has no name"
                : "the basin '" + id + "' is also on line " + table.line(earlier),
            "give each basin one row, and a name of its own");
      }
      Map<String, String> cells = new LinkedHashMap<>();
      for (Map.Entry<String, List<String>> column : columns.entrySet()) {
        cells.put(column.getKey(), column.getValue().get(row));
      }
      cells.values().removeIf(String::isEmpty);
      rows.add(new BasinRow(id, cells, table.file()));
    }
    return new BasinTable(rows, List.copyOf(columns.keySet()), "{}");
  }

  /** Keeps cells as they are written, but for numbers that YAML would spell otherwise. */
  private static List<String> cells(CsvTable table, String header) {
    List<String> cells = new ArrayList<>(table.texts(header));
    cells.replaceAll(cell -> MISSING.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell);
    if (cells.stream().anyMatch(cell -> cell.contains(",")) && table.isNumeric(header)) {
      double[] numbers = table.numbers(header);
      for (int row = 0; row < numbers.length; row++) {
        cells.set(row, Double.isNaN(numbers[row]) ? "" : ShortestDecimal.of(numbers[row]));
      }
    }
    return cells;
  }

  /** Returns the column that a user means, whatever its letter case. */
  public Optional<String> column(String name) {
    return columns.contains(name)
        ? Optional.of(name)
        : columns.stream().filter(name::equalsIgnoreCase).findFirst();
  }

  /** Returns a name for a file or a folder for each basin, by its id. */
  public Map<String, String> fileNames() {
    return fileNames(rows.stream().map(BasinRow::id).toList());
  }

  /** Returns a name for a file for each of some names, which differ even where case is ignored. */
  public static Map<String, String> fileNames(Collection<String> names) {
    Map<String, String> files = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (String name : names) {
      String safe = name.replaceAll("[^A-Za-z0-9_.-]|^[.-]|\\.$", "_");
      String base = safe.substring(0, Math.min(safe.length(), 100));
      String file = base;
      for (int number = 2; !taken.add(file.toLowerCase(Locale.ROOT)); number++) {
        file = base + "-" + number;
      }
      files.put(name, file);
    }
    return files;
  }
}
