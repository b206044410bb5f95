package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.cli.Faults;

/**
 * A piece of work that is done at most once while its inputs stay the same. Doing it twice, even at
 * the same time, is harmless: its files are replaced whole, with the same content.
 *
 * @param names the basin or the members that it runs
 * @param recipe everything but the input files that shapes the results
 * @param receipt where it leaves its record
 * @param loader reads its config
 */
record Job(List<String> names, String recipe, Path receipt, Supplier<Loaded> loader) {
  /** A job that is ready to run, with the digests of the files that it reads. */
  record Loaded(Map<String, String> inputs, Work work) {}

  interface Work {
    Done run(int threads) throws IOException;
  }

  record Done(List<Line> lines, List<Path> files) {}

  /** Runs the job unless it is done already. A failure is returned, not thrown. */
  Attempt attempt(int number, int threads) {
    try {
      Loaded loaded = loader.get();
      Optional<Receipt> earlier = recorded().filter(found -> found.inputs().equals(loaded.inputs));
      if (earlier.isPresent() && earlier.get().isFulfilled(receipt)) {
        return new Attempt(number, true, earlier.get().lines());
      }
      Done done = loaded.work.run(threads);
      Map<String, String> outputs = Receipt.outputs(receipt, done.files);
      new Receipt(Receipt.FORMAT, recipe, loaded.inputs, outputs, done.lines).write(receipt);
      return new Attempt(number, false, done.lines);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      return new Attempt(number, false, recordFailure(fault));
    }
  }

  /** Returns the receipt, if one was left for this recipe. */
  Optional<Receipt> recorded() {
    return Receipt.read(receipt).filter(found -> found.recipe().equals(recipe));
  }

  private List<Line> recordFailure(Throwable fault) {
    List<Line> lines =
        names.stream()
            .map(name -> Line.failed(name, Faults.status(fault), Faults.describe(fault)))
            .toList();
    try {
      new Receipt(Receipt.FORMAT, recipe, Map.of(), Map.of(), lines).write(receipt);
    } catch (IOException unwritable) {
      // The caller still hears of the failure, and puts it in the table.
    }
    return lines;
  }
}
