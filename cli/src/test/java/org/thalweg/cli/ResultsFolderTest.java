package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.basin;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.LockFile;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.output.Staging;

/** A folder holds one run, and its scores are those of the days that count. */
class ResultsFolderTest {
  @TempDir Path folder;
  private Path config;
  private Path out;

  @BeforeEach
  void writeConfig() throws IOException {
    basin(folder, "basin.yml");
    out = folder.resolve("out");
    config =
        Files.writeString(
            folder.resolve("fit.yml"),
            """
        model: mnished
        setup: basin.yml
        calibration:
          budget: 20
          period: [2002-01-01, 2002-12-31]
          validation: [2003-01-01, 2003-06-30]
          parameters: {melt_factor: [1, 5]}
        """);
  }

  @Test
  void anEarlierRunsFilesAreMovedOrNamedAndOthersAreLeftAlone() throws IOException {
    thalweg("calibrate", config, "--out", out).success();
    Files.writeString(out.resolve("notes.txt"), "mine");
    Files.writeString(out.resolve("convergence.svg"), "redrawn");
    Files.setLastModifiedTime(
        out.resolve("convergence.svg"), FileTime.fromMillis(System.currentTimeMillis() + 60_000));

    Invocation run = thalweg("run", out.resolve("calibrated.yml"), "--out", out, "--no-report");
    run.success();
    assertThat(contents(out).keySet())
        .containsOnly(
            "results.csv",
            "summary.json",
            "notes.txt",
            "calibrated.yml",
            "convergence.svg",
            "earlier-run/history.csv",
            "earlier-run/calibration.state",
            "earlier-run/report.html");
    assertThat(run.err())
        .contains("not from this one: calibrated.yml, convergence.svg")
        .doesNotContain("notes.txt");
    assertThat(thalweg("run", config, "--out", out).err())
        .contains("calibrated.yml, convergence.svg");
  }

  @Test
  void aCheckpointStaysWhereItWasSaved() {
    thalweg("run", config, "--out", out, "--save-state", out.resolve("first.state")).success();
    thalweg("run", config, "--out", out).success();
    assertThat(out.resolve("first.state")).exists();
  }

  @Test
  void aFolderInUseIsRefused() throws IOException {
    Staging other = Staging.of(out.resolve("summary.json"));
    try (other) {
      assertThat(thalweg("run", config, "--out", out).refusal()).contains("another run");
      assertThat(thalweg("calibrate", config, "--out", out).refusal()).contains("another run");
    }
    try (FileChannel search =
        FileChannel.open(
            out.resolve("calibration.state"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      assertThat(LockFile.acquire(search)).isTrue();
      assertThat(thalweg("run", config, "--out", out).refusal()).contains("another run");
    }
  }

  @Test
  void scoresLeaveOutTheWarmUpAndShowValidation() throws IOException {
    thalweg("batch", config, "--calibrate", "--out", out).success();
    YamlNode summary = YamlFile.read(out.resolve("fit/summary.json"));
    CsvTable jobs = CsvTable.read(out.resolve("jobs.csv"), new Notices());
    YamlNode periods = summary.get("calibration").get("periods");
    assertThat(jobs.numbers("KGE")[0])
        .isCloseTo(periods.get("calibration").get("score").number(), within(1e-12));
    assertThat(jobs.numbers("validation_KGE")[0])
        .isCloseTo(periods.get("validation").get("score").number(), within(1e-12))
        .isCloseTo(jobs.numbers("validation_score")[0], within(1e-12));
    assertThat(out.resolve("fit/report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("Flow duration, calibration", "Flow duration, validation");

    Path again = folder.resolve("again");
    assertThat(thalweg("run", out.resolve("fit/calibrated.yml"), "--out", again).success())
        .containsSubsequence(
            "Scores in calibration",
            "(365 observations)",
            "Scores in validation",
            "(163 observations)");
  }
}
