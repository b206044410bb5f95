package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.basin;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.study.batch.Attempt;
import org.thalweg.study.batch.ConfigsRequest;
import org.thalweg.study.batch.JobRow;
import org.thalweg.testing.Checkout;

class BatchCommandTest {
  private final List<Path> configs = new ArrayList<>();

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void makeBasins() throws IOException {
    out = folder.resolve("out");
    for (int i = 1; i <= 3; i++) {
      configs.add(basin(folder.resolve("in" + i), "b" + i + ".yml"));
      edit(configs.get(i - 1), "PDD_melt_factor: 2.2", "PDD_melt_factor: " + i);
    }
  }

  @Test
  void givesTheFilesOfSingleRuns() throws IOException {
    assertThat(batch(out, "--threads", 2).success()).startsWith("3 done");
    for (int i = 1; i <= 3; i++) {
      Path single = folder.resolve("single" + i);
      thalweg("run", configs.get(i - 1), "--out", single).success();
      assertThat(contents(out.resolve("b" + i))).containsAllEntriesOf(contents(single));
    }
    assertThat(table().texts("status")).containsExactly("done", "done", "done");
    assertThat(table().numbers("KGE")).doesNotHaveDuplicates();
  }

  @Test
  void calibratesAsTheSingleCommandDoes() throws IOException {
    Path config = Checkout.path("examples/mnished/params.yml");
    Path single = folder.resolve("single");
    thalweg("calibrate", config, "--out", single, "--budget", 60, "--seed", 3, "--threads", 1)
        .success();
    thalweg("batch", config, "--out", out, "--calibrate", "--budget", 60, "--seed", 3).success();
    assertThat(contents(out.resolve("params"))).containsAllEntriesOf(contents(single));
    assertThat(table().texts("evaluations")).containsExactly("60");
    assertThat(batch(out, "--budget", 60).refusal()).contains("need --calibrate");
  }

  @Test
  void shardsCountedFromZeroOrOneGiveTheWholeBatch() throws IOException {
    Path whole = folder.resolve("whole");
    batch(whole).success();
    batch(out, "--shard", "1/2").success();
    assertThat(table().texts("status")).containsExactly("done", "pending", "done");
    batch(out, "--shard", "0/2").success();
    assertThat(contents(out)).isEqualTo(contents(whole));
    assertThat(batch(out, "--shard", "2/2").success()).startsWith("0 done, 1 unchanged");
    assertThat(batch(out, "--shard", "7/9").success()).startsWith("0 done, 0 unchanged");
    assertThat(batch(out, "--shard", "3/2").refusal()).contains("I/N");
  }

  @Test
  void aFailedJobIsReportedAndTheOthersFinish() throws IOException {
    edit(configs.get(0), "forcing.csv", "lost.csv");
    assertThat(batch(out).refusal()).contains("Error in b1", "lost.csv");
    assertThat(table().texts("status")).containsExactly("failed", "done", "done");
    assertThat(table().texts("message").get(0)).contains("lost.csv");

    edit(configs.get(0), "lost.csv", "forcing.csv");
    assertThat(batch(out).success()).startsWith("1 done, 2 unchanged");
  }

  @Test
  void aJobWithoutAFolderStillHasItsLine() throws IOException {
    Files.createDirectories(out);
    Files.writeString(out.resolve("b2"), "in the way");
    assertThat(batch(out).refusal()).contains("Error in b2");
    assertThat(table().texts("status")).containsExactly("done", "failed", "done");
  }

  @Test
  void aRerunRedoesOnlyWhatChanged() throws IOException {
    batch(out).success();
    Map<String, String> first = contents(out);
    assertThat(batch(out).success()).startsWith("0 done, 3 unchanged");

    Files.delete(out.resolve("b1/results.csv"));
    Files.writeString(out.resolve("b2/job.json"), "{\"format\": 1, \"lines\": [null]");
    assertThat(batch(out).success()).startsWith("2 done, 1 unchanged");
    assertThat(contents(out)).isEqualTo(first);

    edit(folder.resolve("in3/forcing.csv"), "2001-01-02,6.9", "2001-01-02,7.9");
    assertThat(batch(out).success()).startsWith("1 done, 2 unchanged");
    assertThat(batch(out, "--no-report").success()).startsWith("3 done");
  }

  @Test
  void anotherShardsOutdatedJobIsPending() throws IOException {
    batch(out).success();
    edit(folder.resolve("in2/forcing.csv"), "2001-01-02,6.9", "2001-01-02,7.9");
    Files.delete(out.resolve("b3/results.csv"));
    batch(out, "--shard", "1/3").success();
    assertThat(table().texts("status")).containsExactly("done", "pending", "pending");
    assertThat(table().numbers("KGE")[1]).isNaN();
  }

  @Test
  void theTableIsThereBeforeAnyJobEnds() {
    ConfigsRequest request =
        new ConfigsRequest(
            configs.stream().map(Path::toString).toList(),
            out.toString(),
            null,
            false,
            null,
            null,
            false,
            null);
    KilledBatch.run(request);
    assertThat(table().texts("status")).containsExactly("pending", "pending", "pending");
  }

  @Test
  void aCalibrationThatWasCutShortGoesOnUnlessItIsAnotherSearch() throws IOException {
    Path config = Checkout.path("examples/mnished/params.yml");
    Path state = out.resolve("params/calibration.state");
    thalweg("batch", config, "--out", out, "--calibrate", "--budget", 60).success();
    String history = Files.readString(out.resolve("params/history.csv"));
    byte[] saved = Files.readAllBytes(state);
    Files.write(state, Arrays.copyOf(saved, saved.length - 12 * 21));
    Files.delete(out.resolve("params/job.json"));

    thalweg("batch", config, "--out", out, "--calibrate", "--budget", 60).success();
    assertThat(Files.readString(out.resolve("params/summary.json")))
        .contains("resumed after 40 of");
    assertThat(Files.readString(out.resolve("params/history.csv"))).isEqualTo(history);

    thalweg("batch", config, "--out", out, "--calibrate", "--budget", 60, "--seed", 5).success();
    assertThat(Files.readString(out.resolve("params/summary.json"))).doesNotContain("resumed");
  }

  @Test
  void aSecondCopyOfAJobTakesOverTheFirstsResult() {
    String config = Checkout.path("examples/mnished/params.yml").toString();
    ConfigsRequest request =
        new ConfigsRequest(List.of(config), out.toString(), null, true, 200, null, false, null);
    CompletableFuture<Attempt> copy = CompletableFuture.supplyAsync(() -> request.attempt(0, 1));
    List<Attempt> both = List.of(request.attempt(0, 1), Attempt.fromJson(copy.join().toJson()));
    assertThat(both).extracting(Attempt::skipped).containsExactlyInAnyOrder(true, false);
    assertThat(both.get(0).lines()).isEqualTo(both.get(1).lines()).allMatch(JobRow::succeeded);
  }

  private Invocation batch(Path into, Object... options) {
    List<Object> args = new ArrayList<>(List.of("batch", "--out", into));
    args.addAll(configs);
    args.addAll(List.of(options));
    return thalweg(args.toArray());
  }

  private CsvTable table() {
    return CsvTable.read(out.resolve("jobs.csv"), new Notices());
  }
}
