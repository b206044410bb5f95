package org.thalweg.model;

import java.util.List;

/**
 * The series that a run produces.
 *
 * @param rows the dates of the series; warm-up is not among them
 * @param rowsPerLine how many rows are averaged into one line of {@code results.csv}. It is 1,
 *     except where a daily table goes with sub-daily observations
 */
public record ResultLayout(Timeline rows, int rowsPerLine, List<Column> columns) {

  public ResultLayout {
    columns = List.copyOf(columns);
  }

  /**
   * Returns the position of the column of that name, or throws {@link IllegalArgumentException}.
   */
  public int indexOf(String name) {
    List<String> names = columns.stream().map(Column::name).toList();
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "there is no result '" + name + "'; " + Spelling.advice(name, names));
    }
    return index;
  }
}
