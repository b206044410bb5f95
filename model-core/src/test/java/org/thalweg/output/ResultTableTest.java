package org.thalweg.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Timeline;

class ResultTableTest {
  private static final Clock HALF_DAYS = new Clock(LocalDateTime.of(2020, 2, 28, 0, 0), 43_200, 4);
  private static final List<Column> COLUMNS =
      List.of(
          new Column("rain", "mm", Column.Kind.PRECIPITATION),
          new Column("Q_1", "m3 s-1", Column.Kind.DISCHARGE));

  @TempDir Path folder;

  @Test
  void averagesRowsIntoDays() throws IOException {
    assertThat(lines(2, false, 1, 2, 0.25, 0.5))
        .containsExactly("date,Q_1", "2020-02-28,1.5", "2020-02-29,0.375");
  }

  @Test
  void leavesOutOnlyTheLinesBeforeASavedState() throws IOException {
    double[] flow = {Double.NaN, 0.5, Double.NaN, 1.5};
    assertThat(lines(1, true, flow))
        .containsExactly(
            "date,Q_1",
            "2020-02-28T12:00:00,0.5",
            "2020-02-29T00:00:00,",
            "2020-02-29T12:00:00,1.5");
    assertThat(lines(1, false, flow)).hasSize(5);
  }

  private List<String> lines(int rowsPerLine, boolean continued, double... flow)
      throws IOException {
    Results results = new Results(new ResultLayout(Timeline.of(HALF_DAYS), rowsPerLine, COLUMNS));
    System.arraycopy(flow, 0, results.series("Q_1"), 0, flow.length);
    Path file = folder.resolve("results.csv");
    try (ResultTable.Writer writer = new ResultTable(results.layout()).writer(file, continued)) {
      writer.writeUntil(results.layout().rows().size(), results);
    }
    return Files.readAllLines(file);
  }
}
