package org.thalweg.python.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.thalweg.calibration.findings.Findings;

/** What becomes a pandas DataFrame. */
public final class TableReply {
  private final Map<String, Object> parts = new LinkedHashMap<>(Map.of("$", "table"));
  private final Map<String, Object> columns = new LinkedHashMap<>();

  /** Starts a table whose index is made of the columns of these names, if any. */
  public TableReply(String... index) {
    parts.put("index", List.of(index));
    parts.put("columns", columns);
  }

  /** Returns the table of a CSV file that a command would write. Its {@code date} is parsed. */
  public static TableReply ofCsv(Findings.Content file, String... index) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    file.writeTo(bytes);
    TableReply table = new TableReply(index);
    table.parts.put("csv", bytes.toByteArray());
    return table;
  }

  /** Adds a list, an array or a timeline. */
  public TableReply column(String name, Object values) {
    columns.put(name, values);
    return this;
  }

  /** Adds a value for each of some rows. */
  public <T> TableReply column(String name, List<T> rows, Function<T, ?> value) {
    return column(name, rows.stream().map(value).toList());
  }

  Map<String, Object> parts() {
    return parts;
  }
}
