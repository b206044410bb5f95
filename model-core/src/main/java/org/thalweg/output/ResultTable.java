package org.thalweg.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Column;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;

/** The lines of {@code results.csv}, each the mean of one or more rows of a run's results. */
public final class ResultTable {
  public static final String FILE = "results.csv";

  private final ResultLayout layout;

  public ResultTable(ResultLayout layout) {
    this.layout = layout;
  }

  public int lines() {
    return layout.rows().size() / layout.rowsPerLine();
  }

  /** Returns the date of a line. Rows are only ever averaged into days. */
  public String date(int line) {
    return layout.rowsPerLine() == 1
        ? layout.rows().label(line)
        : layout.rows().at(line * layout.rowsPerLine()).toLocalDate().toString();
  }

  /** Returns a copy of a series with one value for each line. */
  public double[] perLine(double[] series) {
    int rows = layout.rowsPerLine();
    double[] means = new double[lines()];
    for (int line = 0; line < means.length; line++) {
      double sum = series[line * rows];
      for (int row = 1; row < rows; row++) {
        sum += series[line * rows + row];
      }
      means[line] = sum / rows;
    }
    return means;
  }

  /**
   * Writes the table.
   *
   * @param continued whether the run began at a saved state, so that its first lines may be empty
   *     and are to be left out
   */
  public void write(Results results, boolean continued, Path file) throws IOException {
    List<String> header = new ArrayList<>(List.of("date"));
    List<double[]> columns = new ArrayList<>();
    for (int index = 0; index < layout.columns().size(); index++) {
      Column column = layout.columns().get(index);
      if (column.kind() != Column.Kind.PRECIPITATION) {
        header.add(column.name());
        columns.add(perLine(results.series(index)));
      }
    }
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file))) {
      csv.texts(header).endRow();
      for (int line = continued ? firstFilled(columns) : 0; line < lines(); line++) {
        csv.plain(date(line));
        for (double[] column : columns) {
          csv.number(column[line]);
        }
        csv.endRow();
      }
    }
  }

  private int firstFilled(List<double[]> columns) {
    int first = lines();
    for (double[] column : columns) {
      int line = 0;
      while (line < first && Double.isNaN(column[line])) {
        line++;
      }
      first = line;
    }
    return first;
  }
}
