package org.thalweg.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.study.RunSettings;
import picocli.CommandLine.Option;

/** The options of every command that runs a model and writes its results. */
public final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for all results. Default: where the config says, or else results/NAME.")
  private Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "The most threads to use; results do not depend on it. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--no-report", description = "Do not write report.html.")
  private boolean noReport;

  public RunSettings settings() {
    return new RunSettings(Optional.ofNullable(out), threads, !noReport);
  }
}
