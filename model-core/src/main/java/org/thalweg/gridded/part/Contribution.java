package org.thalweg.gridded.part;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices.Notice;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;

/**
 * What a part adds to the results of its domain.
 *
 * @param area [m2]
 * @param series one for each column
 */
public record Contribution(
    double area,
    Balance balance,
    int rowsPerDay,
    List<Column> columns,
    double[][] series,
    List<Notice> notices) {

  /** Takes the results of a finished part. */
  public static Contribution of(
      double area, Model finished, Results results, List<Notice> notices) {
    ResultLayout layout = results.layout();
    double[][] series = new double[layout.columns().size()][];
    for (int column = 0; column < series.length; column++) {
      series[column] = results.series(column);
    }
    return new Contribution(
        area, finished.balance(), layout.rowsPerLine(), layout.columns(), series, notices);
  }

  public void write(Path file) throws IOException {
    try (WorkFile.Out out = new WorkFile.Out(file)) {
      out.writeDouble(area);
      out.writeInt(balance.terms().size());
      for (Balance.Term term : balance.terms()) {
        out.writeUTF(term.name());
        out.writeUTF(term.kind().name());
        out.writeDouble(term.amount());
      }
      out.writeUTF(balance.units());
      out.writeDouble(balance.initialStorage());
      out.writeDouble(balance.storage());
      out.writeDouble(balance.largestLocalResidual());
      out.writeInt(columns.size());
      for (Column column : columns) {
        out.writeUTF(column.name());
        out.writeUTF(column.units());
        out.writeUTF(column.kind().name());
        out.doubles(column.observed().orElse(new double[0]));
      }
      out.writeInt(rowsPerDay);
      out.rows(series);
      out.notices(notices);
    }
  }

  public static Contribution read(Path file) {
    return WorkFile.read(file, Contribution::read);
  }

  private static Contribution read(WorkFile.In in) throws IOException {
    double area = in.readDouble();
    List<Balance.Term> terms = new ArrayList<>();
    for (int left = in.count(Double.BYTES); left > 0; left--) {
      terms.add(
          new Balance.Term(in.readUTF(), Balance.Kind.valueOf(in.readUTF()), in.readDouble()));
    }
    Balance balance =
        new Balance(in.readUTF(), in.readDouble(), in.readDouble(), terms, in.readDouble());
    List<Column> columns = new ArrayList<>();
    for (int left = in.count(Integer.BYTES); left > 0; left--) {
      Column column = new Column(in.readUTF(), in.readUTF(), Column.Kind.valueOf(in.readUTF()));
      double[] observed = in.doubles();
      columns.add(observed.length == 0 ? column : column.withObserved(observed));
    }
    return new Contribution(area, balance, in.readInt(), columns, in.rows(), in.notices());
  }
}
