package org.thalweg.output;

import java.io.IOException;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import org.thalweg.model.Destination;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;

/** Takes a model from its present step to the end of its clock. */
public final class Simulation {
  /** Strides are whole days of hourly steps, and grow until one takes about this long. */
  private static final long STRIDE_NANOSECONDS = Duration.ofMillis(200).toNanos();

  private static final int FIRST_STRIDE = 240;

  private Simulation() {}

  /**
   * Runs the model, and stages the gridded output and the files of the original program.
   *
   * @param progress takes the fraction of the steps that are done, a few times a second
   */
  public static Results run(Model model, Destination destination, DoubleConsumer progress)
      throws IOException {
    Setup setup = model.setup();
    Results results = new Results(setup.results());
    int first = model.step();
    int end = setup.clock().steps();
    long stride = FIRST_STRIDE;
    while (model.step() < end) {
      long began = System.nanoTime();
      int steps = (int) Math.min(stride, end - model.step());
      model.advance(steps, results);
      if (steps == stride && System.nanoTime() - began < STRIDE_NANOSECONDS) {
        stride *= 2;
      }
      progress.accept((model.step() - first) / (double) (end - first));
    }
    setup.writeOwnFiles(model, results, destination);
    return results;
  }
}
