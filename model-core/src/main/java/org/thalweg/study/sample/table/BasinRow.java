package org.thalweg.study.sample.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.model.InputException;

/**
 * One basin of a table.
 *
 * @param cells by the names of their columns; one that is missing has no entry
 * @param file the table or the folder that lists it
 */
public record BasinRow(String id, Map<String, String> cells, Path file) {
  /** Returns a cell's number, or NaN if it has none. */
  public double number(String column) {
    try {
      double value = Double.parseDouble(cells.getOrDefault(column, "NaN"));
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException text) {
      return Double.NaN;
    }
  }

  /** Returns the first of some columns in which it has a cell, in any letter case. */
  public Optional<String> column(String... names) {
    return Stream.of(names)
        .flatMap(name -> cells.keySet().stream().filter(name::equalsIgnoreCase))
        .findFirst();
  }

  public InputException error(String cause, String remedy) {
    return new InputException(file, "basin '" + id + "'", cause, remedy);
  }
}
