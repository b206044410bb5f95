package org.thalweg.study.batch;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * The members of an ensemble, read from a table with one on each row.
 *
 * @param vectors each member's whole parameter vector; what the table leaves out is as configured
 */
record ParameterSets(List<String> names, double[][] vectors) {
  private static final List<String> NAME_COLUMNS = List.of("member", "name", "id");

  static ParameterSets read(Path file, List<Parameter> parameters, Notices notices) {
    CsvTable table = CsvTable.read(file, notices);
    List<String> known = parameters.stream().map(Parameter::name).toList();
    Optional<String> nameColumn =
        table.headers().stream()
            .filter(header -> NAME_COLUMNS.contains(header.toLowerCase(Locale.ROOT)))
            .filter(header -> !known.contains(header))
            .findFirst();
    List<String> varied =
        table.headers().stream()
            .filter(header -> !header.isEmpty() && !nameColumn.equals(Optional.of(header)))
            .toList();
    if (varied.isEmpty() || table.size() == 0) {
      throw new InputException(
          file,
          "",
          "it holds no parameter set",
          "put the parameters' names in the first row, and a set in each further row");
    }
    double[][] vectors = new double[table.size()][];
    for (int member = 0; member < vectors.length; member++) {
      vectors[member] = Parameter.values(parameters);
    }
    Problems problems = new Problems();
    varied.forEach(header -> problems.check(() -> fill(vectors, table, header, known)));
    problems.throwIfAny();
    return new ParameterSets(
        nameColumn.map(column -> names(table, column)).orElseGet(() -> numbered(table.size())),
        vectors);
  }

  private static void fill(double[][] vectors, CsvTable table, String header, List<String> known) {
    int parameter = position(table, header, known);
    double[] values = table.complete(header, Range.FINITE, 0, table.size());
    for (int member = 0; member < values.length; member++) {
      vectors[member][parameter] = values[member];
    }
  }

  private static int position(CsvTable table, String header, List<String> known) {
    if (known.contains(header)) {
      return known.indexOf(header);
    }
    List<String> alike = known.stream().filter(header::equalsIgnoreCase).toList();
    long spellings = table.headers().stream().filter(header::equalsIgnoreCase).count();
    if (alike.size() == 1 && spellings == 1) {
      return known.indexOf(alike.get(0));
    }
    throw new InputException(
        table.file(),
        "column '" + header + "'",
        "the model has no such parameter",
        Spelling.advice(header, known) + " ('thalweg describe' lists them all)");
  }

  private static List<String> names(CsvTable table, String column) {
    List<String> names = table.texts(column);
    Set<String> taken = new HashSet<>(EnsembleFile.OWN_COLUMNS);
    for (int row = 0; row < names.size(); row++) {
      if (names.get(row).isEmpty() || !taken.add(names.get(row))) {
        throw table.error(
            row, column, "this name is empty or taken", "give each member a name of its own");
      }
    }
    return names;
  }

  private static List<String> numbered(int members) {
    return IntStream.rangeClosed(1, members).mapToObj(member -> "member_" + member).toList();
  }
}
