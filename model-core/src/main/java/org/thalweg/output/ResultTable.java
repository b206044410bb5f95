package org.thalweg.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Column;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Timeline;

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

  /** Returns the dates of the lines. */
  public Timeline dates() {
    int rows = layout.rowsPerLine();
    return rows == 1
        ? layout.rows()
        : Timeline.of(
            IntStream.range(0, lines()).mapToObj(line -> layout.rows().at(line * rows)).toList());
  }

  /** Returns a copy of a series with one value for each line. */
  public double[] perLine(double[] series) {
    double[] means = new double[lines()];
    Arrays.setAll(means, line -> mean(series, line * layout.rowsPerLine()));
    return means;
  }

  private double mean(double[] series, int first) {
    double sum = series[first];
    for (int row = 1; row < layout.rowsPerLine(); row++) {
      sum += series[first + row];
    }
    return sum / layout.rowsPerLine();
  }

  /**
   * Begins the file.
   *
   * @param continued whether the run began at a saved state, so that its first lines may be empty
   *     and are to be left out
   */
  public Writer writer(Path file, boolean continued) throws IOException {
    return new Writer(file, continued);
  }

  /** The file while it is being written. */
  public final class Writer implements AutoCloseable {
    private final int[] columns =
        IntStream.range(0, layout.columns().size())
            .filter(column -> layout.columns().get(column).kind() != Column.Kind.PRECIPITATION)
            .toArray();
    private final double[] values = new double[columns.length];
    private final CsvWriter csv;
    private boolean skipping;
    private int line;

    private Writer(Path file, boolean continued) throws IOException {
      skipping = continued;
      csv = new CsvWriter(Files.newOutputStream(file));
      csv.text("date")
          .texts(
              Arrays.stream(columns)
                  .mapToObj(column -> layout.columns().get(column).name())
                  .toList())
          .endRow();
    }

    /**
     * Writes the lines that are still missing before a row. Those before the results' first are
     * left out.
     */
    void writeUntil(int endRow, Results results) throws IOException {
      int rows = layout.rowsPerLine();
      for (line = Math.max(line, results.firstRow() / rows); line < endRow / rows; line++) {
        for (int i = 0; i < columns.length; i++) {
          values[i] = mean(results.series(columns[i]), line * rows - results.firstRow());
        }
        skipping = skipping && Arrays.stream(values).allMatch(Double::isNaN);
        if (!skipping) {
          csv.plain(date(line));
          for (double value : values) {
            csv.number(value);
          }
          csv.endRow();
        }
      }
    }

    @Override
    public void close() throws IOException {
      csv.close();
    }
  }
}
