package org.thalweg.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.thalweg.io.LockFile;
import org.thalweg.model.InputException;
import org.thalweg.output.Staging;

/**
 * A piece of work that is done at most once while its inputs stay the same. If it is begun twice,
 * as by Spark's speculation, the second copy waits for the first and takes over its result.
 *
 * @param names the basin or the members that it runs
 * @param recipe everything but the input files that shapes the results
 * @param receipt where it leaves its record
 * @param loader reads its config
 */
public record Job(List<String> names, String recipe, Path receipt, Supplier<Loaded> loader) {
  /** A job that is ready to run, with the digests of the files that it reads. */
  public record Loaded(Map<String, String> inputs, Work work) {}

  /** What a job does. */
  public interface Work {
    Done run(int threads) throws IOException;
  }

  /** A job's rows in the table, and the files that it wrote. */
  public record Done(List<JobRow> lines, List<Path> files) {}

  /**
   * Runs the job unless it is done already. A failure is returned, not thrown.
   *
   * @throws CancellationException if the thread is interrupted, which says nothing of the job
   */
  public Attempt attempt(int number, int threads) {
    try {
      Staging.refuseObstacles(receipt);
      LockFile lock = LockFile.waitFor(receipt);
      try (lock) {
        return attemptAlone(number, threads);
      }
    } catch (IOException | InputException fault) {
      return new Attempt(number, false, failed(fault));
    }
  }

  /** Returns its rows if it has been tried, and its inputs and results are still the same. */
  public Optional<List<JobRow>> ended() {
    return recorded().filter(found -> found.isCurrent(receipt)).map(Receipt::lines);
  }

  /** Returns the receipt, if one was left for this recipe. */
  Optional<Receipt> recorded() {
    return Receipt.read(receipt).filter(found -> found.recipe().equals(recipe));
  }

  private Attempt attemptAlone(int number, int threads) {
    try {
      Loaded loaded = loader.get();
      Optional<Receipt> earlier = recorded().filter(found -> found.hasInputs(loaded.inputs));
      if (earlier.isPresent() && earlier.get().succeeded() && earlier.get().hasOutputs(receipt)) {
        return new Attempt(number, true, earlier.get().lines());
      }
      Done done = loaded.work.run(threads);
      Map<String, String> outputs = Receipt.outputs(receipt, done.files);
      new Receipt(Receipt.FORMAT, recipe, loaded.inputs, outputs, done.lines).write(receipt);
      return new Attempt(number, false, done.lines);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      return new Attempt(number, false, recordFailure(failed(fault)));
    }
  }

  private List<JobRow> failed(Throwable fault) {
    return names.stream().map(name -> JobRow.failed(name, fault)).toList();
  }

  private List<JobRow> recordFailure(List<JobRow> lines) {
    try {
      new Receipt(Receipt.FORMAT, recipe, Map.of(), Map.of(), lines).write(receipt);
    } catch (IOException unwritable) {
      // The caller still hears of the failure, and puts it in the table.
    }
    return lines;
  }
}
