package org.thalweg.output.field;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Model;
import org.thalweg.model.RunContext;
import org.thalweg.model.Totals;
import org.thalweg.model.Variable;

/**
 * Writes one {@link FieldFile} while a model runs. Whoever advances the model stops at each {@link
 * #nextStop()} and calls {@link #record()}. With a thread to spare, the file is written behind the
 * model's back; it is whole once {@link #close()} has returned.
 */
public final class FieldRecorder implements Recorder {
  /** What {@link #nextStop()} returns once everything is recorded. */
  public static final int NEVER = Integer.MAX_VALUE;

  /** The memory that records may take while they wait to be written. */
  private static final long BACKLOG_BYTES = 16 << 20;

  private final Model model;
  private final FieldFile file;
  private final Intervals intervals;
  private final FieldWriter writer;
  private final Background background;

  /** The model's sums, or null during the warm-up. */
  private Totals totals;

  /** The step at which the current interval starts. */
  private int start;

  private boolean closed;

  /**
   * Prepares to record from the model's current step, or from the end of its warm-up.
   *
   * @param path where to write, which need not be where the file is to end up
   */
  public FieldRecorder(Model model, FieldFile file, Path path, RunContext context)
      throws IOException {
    this.model = model;
    this.file = file;
    this.intervals = new Intervals(file.schedule(), model.setup().clock());
    this.writer = new FieldWriter(file, intervals, path, context.notices());
    this.start = Math.max(model.step(), file.schedule().firstStep());
    if (model.step() == start) {
      startSumming();
    }
    long recordBytes =
        Math.max(1, (long) Double.BYTES * file.raster().size() * file.fields().size());
    int backlog = (int) Math.max(2, Math.min(4096, BACKLOG_BYTES / recordBytes));
    this.background = new Background(context.threads() > 1 ? backlog : 0);
    background.add(writer::start);
  }

  private void startSumming() {
    List<Variable> variables = new ArrayList<>();
    for (FieldFile.Field field : file.fields()) {
      variables.add(model.variable(field.variable()));
    }
    totals = model.sum(variables);
  }

  @Override
  public int nextStop() {
    if (start >= intervals.clock().steps()) {
      return NEVER;
    }
    return totals == null ? start : intervals.end(start);
  }

  /** Takes the interval that has just ended. The model must be at {@link #nextStop()}. */
  @Override
  public void record() throws IOException {
    if (model.step() != nextStop()) {
      throw new IllegalStateException(
          "the model is at step " + model.step() + ", not " + nextStop());
    }
    if (totals == null) {
      startSumming();
    } else {
      background.add(drain());
    }
  }

  private Background.Job drain() {
    double[][] sums = new double[file.fields().size()][file.raster().size()];
    for (int field = 0; field < sums.length; field++) {
      totals.drain(field, sums[field]);
    }
    int from = start;
    int to = model.step();
    start = to;
    return () -> writer.append(from, to, sums);
  }

  /** Finishes the file. An interval that has not been recorded is left out. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      background.finish(writer::close);
    }
  }
}
