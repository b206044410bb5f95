package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.thalweg.cli.Console;
import org.thalweg.cli.Count;
import org.thalweg.cli.ProgressBar;
import org.thalweg.study.batch.BatchRun;
import org.thalweg.study.batch.ConfigsRequest;
import org.thalweg.study.batch.LocalThreads;
import org.thalweg.study.batch.Scheduler;
import org.thalweg.study.batch.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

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

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Share.class,
      description = "Do only the I-th of N equal shares of the jobs.")
  private Shard shard = Shard.WHOLE;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "The most threads to use. Default: all cores, or one for each Spark task.")
  private int threads;

  @Option(names = "--no-report", description = "Do not write each job's report.html.")
  private boolean noReport;

  public BatchCommand() {
    this(asked -> new LocalThreads(asked > 0 ? asked : Runtime.getRuntime().availableProcessors()));
  }

  /** Makes the command with a scheduler for the value of {@code --threads}, or for 0 without. */
  public BatchCommand(IntFunction<Scheduler> schedulers) {
    this.schedulers = schedulers;
  }

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    BatchRun run =
        new BatchRun(
            request(),
            shard,
            console.loading(
                threads > 0 ? threads : Runtime.getRuntime().availableProcessors(),
                console.notices()));
    Tally tally = new Tally(console);
    BatchRun.Finished finished;
    try (ProgressBar bar = console.progress("Batch")) {
      finished =
          run.run(
              schedulers.apply(threads),
              ended -> bar.accept(tally.add(ended) / (double) run.jobs()));
    }
    console
        .out()
        .println(
            tally + ". Status and scores are in " + out.resolve(finished.table().getFileName()));
    finished
        .joined()
        .ifPresent(
            file ->
                console
                    .out()
                    .println(
                        (parts == null ? "The members'" : "The domain's")
                            + " discharge is in "
                            + file));
    return tally.status();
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

  /** Reads {@code I/N}. */
  static final class Share implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      if (text.matches("\\d{1,9}/\\d{1,9}")) {
        int slash = text.indexOf('/');
        int index = Integer.parseInt(text.substring(0, slash));
        int count = Integer.parseInt(text.substring(slash + 1));
        if (count > 0 && index <= count) {
          return new Shard(index, count);
        }
      }
      throw new TypeConversionException(
          "'" + text + "' is not I/N with I from 1 to N (or from 0 to N-1), such as 3/20");
    }
  }
}
