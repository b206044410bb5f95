package org.thalweg.study.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.analysis.Sample;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Column;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.output.ResultTable;

/** The table of an ensemble's discharge: a row per series and date, a column per member. */
final class EnsembleFile {
  static final String FILE = "ensemble.csv";
  static final List<String> OWN_COLUMNS =
      List.of("date", "series", "q05", "q25", "q50", "q75", "q95");

  private static final double[] PROBABILITIES = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** How many values are in memory at once, whatever the size of the ensemble. */
  private static final int VALUES_AT_ONCE = 1 << 21;

  private final ResultLayout layout;
  private final ResultTable table;
  private final int[] series;

  EnsembleFile(ResultLayout layout) {
    this.layout = layout;
    this.table = new ResultTable(layout);
    this.series =
        IntStream.range(0, layout.columns().size())
            .filter(column -> layout.columns().get(column).kind() == Column.Kind.DISCHARGE)
            .toArray();
  }

  int rows() {
    return Math.multiplyExact(series.length, table.lines());
  }

  /** Returns a member's column. */
  double[] column(Results results) {
    double[] column = new double[rows()];
    for (int i = 0; i < series.length; i++) {
      double[] values = table.perLine(results.series(series[i]));
      System.arraycopy(values, 0, column, i * values.length, values.length);
    }
    return column;
  }

  /** Tells whether a file is such a table. */
  static boolean isOne(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    byte[] header = String.join(",", OWN_COLUMNS).getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(header, in.readNBytes(header.length));
    }
  }

  /** Writes the table. If blocks are missing, their members and the quantiles are empty. */
  void write(Path file, List<String> members, List<MemberBlock> blocks) throws IOException {
    int stretch = Math.max(1, Math.min(rows(), VALUES_AT_ONCE / members.size()));
    double[][] values = new double[members.size()][stretch];
    Arrays.stream(values).forEach(member -> Arrays.fill(member, Double.NaN));
    boolean complete = blocks.stream().mapToInt(MemberBlock::members).sum() == members.size();
    try (AtomicFile target = new AtomicFile(file)) {
      try (CsvWriter csv = new CsvWriter(Files.newOutputStream(target.draft()))) {
        csv.texts(OWN_COLUMNS).texts(members).endRow();
        for (int from = 0; from < rows(); from += stretch) {
          int count = Math.min(stretch, rows() - from);
          for (MemberBlock block : blocks) {
            block.read(from, count, values);
          }
          for (int i = 0; i < count; i++) {
            writeRow(from + i, across(values, i), complete, csv);
          }
        }
      }
      target.commit();
    }
  }

  private void writeRow(int row, double[] members, boolean complete, CsvWriter csv)
      throws IOException {
    csv.plain(table.date(row % table.lines()));
    csv.text(layout.columns().get(series[row / table.lines()]).name());
    double[] sorted =
        Arrays.stream(members).filter(value -> complete && !Double.isNaN(value)).toArray();
    Arrays.sort(sorted);
    for (double probability : PROBABILITIES) {
      csv.number(sorted.length == 0 ? Double.NaN : Sample.quantile(sorted, probability));
    }
    for (double value : members) {
      csv.number(value);
    }
    csv.endRow();
  }

  private static double[] across(double[][] values, int position) {
    double[] row = new double[values.length];
    Arrays.setAll(row, member -> values[member][position]);
    return row;
  }
}
