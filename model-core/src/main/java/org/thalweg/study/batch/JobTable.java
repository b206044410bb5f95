package org.thalweg.study.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.LockFile;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.output.Digests;

/**
 * The table of every job's status and scores, whichever shard or machine ran it. A job whose inputs
 * or results have changed since is pending.
 */
public final class JobTable {
  public static final String FILE = "jobs.csv";

  private static final List<String> SCORES = List.of("KGE", "NSE", "score", "evaluations");
  private static final List<String> VALIDATION =
      List.of("validation_KGE", "validation_NSE", "validation_score");

  private final Batch batch;
  private final Map<Integer, List<JobRow>> failures;

  // Each file is hashed once in the life of a table, however often that is written.
  private final Map<Map.Entry<String, String>, Boolean> unchangedInputs = new HashMap<>();
  private final Set<Receipt> wholeOutputs = new HashSet<>();

  /** Makes the table, given the jobs that failed here and may not have left a receipt. */
  JobTable(Batch batch, Map<Integer, List<JobRow>> failures) {
    this.batch = batch;
    this.failures = failures;
  }

  /** Writes the table under a lock, so that no shard replaces a newer one by an older. */
  void write(Path file) throws IOException {
    // The files are hashed before other shards have to wait.
    render();
    LockFile lock = LockFile.waitFor(file);
    try (lock) {
      AtomicFile.write(file, render());
    }
  }

  /** Returns a job's rows, unless it is pending. */
  Optional<List<JobRow>> rows(int number) {
    Job job = batch.job(number);
    return Optional.ofNullable(failures.get(number))
        .or(() -> job.recorded().filter(found -> isCurrent(found, job)).map(Receipt::lines));
  }

  private boolean isCurrent(Receipt receipt, Job job) {
    return receipt.inputs().entrySet().stream()
            .map(input -> Map.entry(input.getKey(), input.getValue()))
            .allMatch(
                input ->
                    unchangedInputs.computeIfAbsent(
                        input, key -> Digests.matches(Path.of(key.getKey()), key.getValue())))
        && hasOutputs(receipt, job);
  }

  /** A job that is redone may leave an equal receipt, so only a success is remembered. */
  private boolean hasOutputs(Receipt receipt, Job job) {
    if (wholeOutputs.contains(receipt) || receipt.hasOutputs(job.receipt())) {
      wholeOutputs.add(receipt);
      return true;
    }
    return false;
  }

  private byte[] render() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      csv.text("job")
          .text("status")
          .texts(SCORES)
          .text("config")
          .text("message")
          .texts(VALIDATION)
          .endRow();
      for (int number = 0; number < batch.size(); number++) {
        String config = batch.config(number).toString();
        Optional<List<JobRow>> rows = rows(number);
        if (rows.isPresent()) {
          for (JobRow row : rows.get()) {
            writeRow(row, row.succeeded() ? "done" : "failed", config, csv);
          }
        } else {
          for (String name : batch.job(number).names()) {
            writeRow(new JobRow(name, 0, Map.of(), ""), "pending", config, csv);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static void writeRow(JobRow row, String status, String config, CsvWriter csv)
      throws IOException {
    csv.text(row.name()).text(status);
    writeScores(row, SCORES, csv);
    csv.text(config).text(row.message().replaceAll("\\n\\s*", "; "));
    writeScores(row, VALIDATION, csv);
    csv.endRow();
  }

  private static void writeScores(JobRow row, List<String> columns, CsvWriter csv)
      throws IOException {
    for (String score : columns) {
      Double value = row.scores().get(score);
      if (value != null && score.equals("evaluations")) {
        csv.plain(Long.toString(value.longValue()));
      } else {
        csv.number(value == null ? Double.NaN : value);
      }
    }
  }
}
