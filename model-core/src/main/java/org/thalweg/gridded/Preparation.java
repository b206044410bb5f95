package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.thalweg.model.CellMap;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;

/** The threads that prepare level 0, and the progress that they show. */
public final class Preparation implements AutoCloseable {
  private static final int CELLS_PER_TASK = 8 * CellMap.PAGE;

  private final Loading loading;
  private final Workers workers;

  public Preparation(Loading loading) {
    this(loading, new Workers(loading.threads()));
  }

  private Preparation(Loading loading, Workers workers) {
    this.loading = loading;
    this.workers = workers;
  }

  /** Returns the same threads, for the steps of a larger stage, which show no progress. */
  public Preparation unwatched() {
    return new Preparation(Loading.serial(loading.notices()), workers);
  }

  public Notices notices() {
    return loading.notices();
  }

  /** Returns the results of numbered tasks, which may share out tasks of their own. */
  public <T> List<T> each(int tasks, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(tasks, null));
    workers.run(tasks, i -> results.set(i, task.apply(i)));
    return results;
  }

  /** Computes a map on all threads, as a stage of that name. */
  public CellMap map(String name, int cells, IntToDoubleFunction valueAt) {
    return map(cells, valueAt, stage(name, cells));
  }

  /** Computes a map that takes little time. */
  public CellMap map(int cells, IntToDoubleFunction valueAt) {
    return map(cells, valueAt, more -> {});
  }

  private CellMap map(int cells, IntToDoubleFunction valueAt, LongConsumer progress) {
    return CellMap.join(
        each(
            (cells + CELLS_PER_TASK - 1) / CELLS_PER_TASK,
            task -> {
              int first = task * CELLS_PER_TASK;
              int count = Math.min(CELLS_PER_TASK, cells - first);
              CellMap part = CellMap.of(count, i -> valueAt.applyAsDouble(first + i));
              progress.accept(count);
              return part;
            }));
  }

  /**
   * Starts a stage of so much work, and returns what any thread tells how much more it has done.
   */
  public LongConsumer stage(String name, long work) {
    DoubleConsumer shown = loading.progress().apply(name);
    return new LongConsumer() {
      private long done;

      @Override
      public synchronized void accept(long more) {
        done += more;
        shown.accept(done / (double) work);
      }
    };
  }

  @Override
  public void close() {
    workers.close();
  }
}
