package org.thalweg.cli.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.csv.CsvWriter;

/** The table of every job's status and scores, whichever shard or machine ran it. */
final class JobTable {
  static final String FILE = "jobs.csv";
  static final List<String> SCORES = List.of("KGE", "NSE", "score", "evaluations");

  private final Batch batch;
  private final Map<Integer, List<Line>> failures;

  /** Makes the table, given the jobs that failed here and may not have left a receipt. */
  JobTable(Batch batch, Map<Integer, List<Line>> failures) {
    this.batch = batch;
    this.failures = failures;
  }

  void write(Path file) throws IOException {
    // A shard that ends meanwhile may have its table replaced by this older one, so look again.
    byte[] written = null;
    for (byte[] text = render(); !Arrays.equals(text, written); text = render()) {
      AtomicFile.write(file, text);
      written = text;
    }
  }

  private byte[] render() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      csv.text("job").text("status").texts(SCORES).text("config").text("message").endRow();
      for (int number = 0; number < batch.size(); number++) {
        Job job = batch.job(number);
        String config = batch.config(number).toString();
        Optional<List<Line>> lines =
            Optional.ofNullable(failures.get(number)).or(() -> job.recorded().map(Receipt::lines));
        if (lines.isPresent()) {
          for (Line line : lines.get()) {
            writeRow(line, line.succeeded() ? "done" : "failed", config, csv);
          }
        } else {
          for (String name : job.names()) {
            writeRow(new Line(name, 0, Map.of(), ""), "pending", config, csv);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static void writeRow(Line line, String status, String config, CsvWriter csv)
      throws IOException {
    csv.text(line.name()).text(status);
    for (String score : SCORES) {
      Double value = line.scores().get(score);
      if (value != null && score.equals("evaluations")) {
        csv.plain(Long.toString(value.longValue()));
      } else {
        csv.number(value == null ? Double.NaN : value);
      }
    }
    csv.text(config).text(line.message().replaceAll("\\n\\s*", "; ")).endRow();
  }
}
