package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import org.thalweg.cli.Console;
import org.thalweg.cli.Count;
import org.thalweg.cli.ProgressBar;
import org.thalweg.study.batch.BatchRequest;
import org.thalweg.study.batch.BatchRun;
import org.thalweg.study.batch.LocalThreads;
import org.thalweg.study.batch.Scheduler;
import org.thalweg.study.batch.Shard;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that is a batch, and the running of its jobs. */
final class JobOptions {
  /**
   * What the jobs came to.
   *
   * @param joined the file that joins their results, if that is there
   */
  record Outcome(Tally tally, Optional<Path> joined) {}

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

  /** Returns the threads of this machine, given the value of {@code --threads}, or 0 without. */
  static LocalThreads local(int asked) {
    return new LocalThreads(asked > 0 ? asked : Runtime.getRuntime().availableProcessors());
  }

  Outcome run(
      BatchRequest request, IntFunction<Scheduler> schedulers, String label, Console console)
      throws IOException {
    BatchRun run =
        new BatchRun(request, shard, console.loading(local(threads).threads(), console.notices()));
    Tally tally = new Tally(console);
    try (ProgressBar bar = console.progress(label)) {
      BatchRun.Finished finished =
          run.run(
              schedulers.apply(threads),
              ended -> bar.accept(tally.add(ended) / (double) run.jobs()));
      return new Outcome(tally, finished.joined());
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
