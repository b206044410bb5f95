package org.thalweg.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.thalweg.model.Destination;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Model;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.StepFile;
import org.thalweg.output.field.FieldRecorder;
import org.thalweg.output.field.Recorder;

/** Takes a model from its present step to the end of its clock. */
public final class Simulation {
  /** The steps between reports of progress double until they take about this long. */
  private static final long STRIDE_NANOSECONDS = Duration.ofMillis(200).toNanos();

  private static final int FIRST_STRIDE = 240;

  private Simulation() {}

  /**
   * Runs the model, writes its table, and stages the gridded output and the files of the original
   * program.
   *
   * @param wanted the columns that the caller needs besides the observed ones; others may come back
   *     empty
   * @param progress takes the fraction of the steps that are done, a few times a second
   */
  public static Results run(
      Model model,
      RunContext context,
      Destination destination,
      ResultTable.Writer table,
      Set<Integer> wanted,
      DoubleConsumer progress)
      throws IOException {
    Setup setup = model.setup();
    Results results;
    try (Recorders recorders = new Recorders()) {
      for (FieldFile file : setup.fieldFiles()) {
        recorders.all.add(new FieldRecorder(model, file, destination.stage(file.file()), context));
      }
      for (StepFile file : setup.stepFiles()) {
        recorders.all.add(new StepRecorder(model, file, destination.stage(file.file())));
      }
      if (model.fillsWindows()) {
        TableRecorder streamed = new TableRecorder(model, table, wanted);
        recorders.all.add(streamed);
        advance(model, setup.clock().steps(), streamed.window(), recorders, progress);
        results = streamed.held();
      } else {
        results = new Results(setup.results());
        advance(model, setup.clock().steps(), results, recorders, progress);
        table.writeUntil(setup.results().rows().size(), results);
      }
    }
    setup.writeOwnFiles(model, results, destination);
    return results;
  }

  /** Takes a model to a step, and writes nothing. */
  public static void advance(Model model, int end, Results results, DoubleConsumer progress) {
    try {
      advance(model, end, results, new Recorders(), progress);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void advance(
      Model model, int end, Results results, Recorders recorders, DoubleConsumer progress)
      throws IOException {
    int first = model.step();
    long stride = FIRST_STRIDE;
    while (model.step() < end) {
      long began = System.nanoTime();
      int steps = (int) Math.min(stride, Math.min(end, recorders.nextStop()) - model.step());
      model.advance(steps, results);
      if (steps == stride && System.nanoTime() - began < STRIDE_NANOSECONDS) {
        stride *= 2;
      }
      recorders.recordAt(model.step());
      progress.accept((model.step() - first) / (double) (end - first));
    }
  }

  /** The recorders of all files that are written during the run. */
  private static final class Recorders implements AutoCloseable {
    private final Deque<Recorder> all = new ArrayDeque<>();

    int nextStop() {
      int stop = Integer.MAX_VALUE;
      for (Recorder recorder : all) {
        stop = Math.min(stop, recorder.nextStop());
      }
      return stop;
    }

    void recordAt(int step) throws IOException {
      for (Recorder recorder : all) {
        if (recorder.nextStop() == step) {
          recorder.record();
        }
      }
    }

    /** Closes every recorder, even if one fails. */
    @Override
    public void close() throws IOException {
      if (!all.isEmpty()) {
        Recorder recorder = all.pop();
        try (recorder) {
          close();
        }
      }
    }
  }
}
