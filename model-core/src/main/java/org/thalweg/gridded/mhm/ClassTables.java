package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.model.Range;

/** Reads mHM's tables of geological units and of leaf area. */
public final class ClassTables {
  private static final double LEAST_LEAF_AREA = 1e-10;
  static final double LARGEST_LEAF_AREA = 30;

  /**
   * A look-up table.
   *
   * @param rowOf the row of each class that a map may hold
   */
  public record Table<T>(Path file, Map<Integer, Integer> rowOf, List<T> rows) {}

  private ClassTables() {}

  /** Reads {@code geology_classdefinition.txt}, and tells for each row whether it is karstic. */
  public static Table<Boolean> geology(Path file) {
    return read(
        file,
        "geological units",
        1,
        3,
        line -> line.number(2, "the karst flag", Range.FINITE) != 0);
  }

  /** Reads {@code LAI_classdefinition.txt}: twelve months for each row. */
  public static Table<double[]> leafArea(Path file) {
    return read(
        file,
        "leaf area classes",
        0,
        14,
        line ->
            IntStream.range(0, 12)
                .mapToDouble(
                    month ->
                        line.number(
                            2 + month, "the leaf area of month " + (month + 1), Range.FINITE))
                .map(area -> Math.max(LEAST_LEAF_AREA, Math.min(area, LARGEST_LEAF_AREA)))
                .toArray());
  }

  static <T> Table<T> read(
      Path file, String counted, int idField, int fields, Function<TextTable, T> reader) {
    TextTable table = new TextTable(file);
    int count = table.header(counted);
    Map<Integer, Integer> rowOf = new HashMap<>();
    List<T> rows = new ArrayList<>();
    while (rows.size() < count) {
      table.next("row " + (rows.size() + 1) + " of " + count);
      if (idField > 0 && !rows.isEmpty() && !table.isNumber(0) && !table.isNumber(idField)) {
        table.next(
            "row " + (rows.size() + 1) + " of " + count); // That was the last row's description.
      }
      table.complete(fields);
      int id = table.integer(idField, "the class", Integer.MIN_VALUE, Integer.MAX_VALUE);
      if (rowOf.put(id, rows.size()) != null) {
        throw table.error("class " + id + " has an earlier row too", "keep one of the two");
      }
      rows.add(reader.apply(table));
    }
    return new Table<>(file, rowOf, rows);
  }
}
