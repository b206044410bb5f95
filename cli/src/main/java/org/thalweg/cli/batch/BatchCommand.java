package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.thalweg.cli.Console;
import org.thalweg.cli.Count;
import org.thalweg.study.batch.ConfigsRequest;
import org.thalweg.study.batch.JobTable;
import org.thalweg.study.batch.Scheduler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code batch} command, on local threads or under another scheduler. */
@Command(
    name = "batch",
    description = {
      "Run or calibrate many configs, or run one with many parameter sets or in parts.",
      "A failed job does not stop the others. A rerun skips finished jobs whose inputs have not"
          + " changed."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg batch basins/*.yml --out study",
      "  thalweg batch basins/*.yml --out study --calibrate --budget 2000",
      "  thalweg batch basin.yml --parameters sets.csv --out ensemble",
      "  thalweg batch basins/*.yml --out study --shard 3/20",
      "  thalweg batch europe/mhm.nml --out study --parts 50"
    })
public final class BatchCommand implements Callable<Integer> {
  private final IntFunction<Scheduler> schedulers;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", arity = "1..*", description = "The configs, of any family.")
  private List<Path> configs;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for jobs.csv and for a subfolder per config.")
  private Path out;

  @Option(names = "--calibrate", description = "Calibrate each config.")
  private boolean calibrate;

  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Count.class,
      description = "The evaluations of each calibration.")
  private Integer budget;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of each calibration.")
  private Long seed;

  @Option(
      names = "--parameters",
      paramLabel = "SETS.csv",
      description = "Run the one config for each row of this table of parameter values.")
  private Path parameters;

  @Option(
      names = "--parts",
      paramLabel = "N",
      converter = Count.class,
      description =
          "Cut the one mHM domain into sub-basins of at most 1/N of it, and run each as a job.")
  private Integer parts;

  @Mixin private JobOptions jobs;

  @Option(names = "--no-report", description = "Do not write each job's report.html.")
  private boolean noReport;

  public BatchCommand() {
    this(JobOptions::local);
  }

  /** Makes the command with a scheduler for the value of {@code --threads}, or for 0 without. */
  public BatchCommand(IntFunction<Scheduler> schedulers) {
    this.schedulers = schedulers;
  }

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    JobOptions.Outcome outcome = jobs.run(request(), schedulers, "Batch", console);
    console
        .out()
        .println(outcome.tally() + ". Status and scores are in " + out.resolve(JobTable.FILE));
    outcome
        .joined()
        .ifPresent(
            file ->
                console
                    .out()
                    .println(
                        (parts == null ? "The members'" : "The domain's")
                            + " discharge is in "
                            + file));
    return outcome.tally().status();
  }

  private ConfigsRequest request() {
    refuseIf(parameters != null && calibrate, "--parameters and --calibrate exclude each other");
    refuseIf(parameters != null && configs.size() > 1, "--parameters goes with a single config");
    refuseIf(
        !calibrate && (budget != null || seed != null), "--budget and --seed need --calibrate");
    refuseIf(
        parts != null && (calibrate || parameters != null),
        "--parts goes with neither --calibrate nor --parameters");
    refuseIf(parts != null && configs.size() > 1, "--parts goes with a single config");
    return new ConfigsRequest(
        configs.stream().map(config -> config.toAbsolutePath().toString()).toList(),
        out.toAbsolutePath().normalize().toString(),
        parameters == null ? null : parameters.toAbsolutePath().toString(),
        calibrate,
        budget,
        seed,
        !noReport,
        parts);
  }

  private void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
