package org.thalweg.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Spreads batches over threads, each with a worker of its own, and over the workers' lanes. */
final class Crew<W> {
  private final int threads;
  private final Supplier<W> source;
  private final ToIntFunction<W> lanes;
  private final List<W> workers = new ArrayList<>();
  private final ExecutorService helpers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "thalweg-calibration");
            thread.setDaemon(true);
            return thread;
          });

  Crew(int threads, Supplier<W> source, ToIntFunction<W> lanes) {
    this.threads = threads;
    this.source = source;
    this.lanes = lanes;
  }

  /** Returns the row that some work gives for each vector. */
  double[][] map(double[][] vectors, BiFunction<W, double[][], double[][]> work) {
    int working = Math.max(1, Math.min(threads, vectors.length));
    while (workers.size() < working) {
      workers.add(source.get());
    }
    int share = Math.min(lanes.applyAsInt(first()), (vectors.length + working - 1) / working);
    double[][] rows = new double[vectors.length][];
    AtomicInteger next = new AtomicInteger();
    Consumer<W> shift =
        worker -> {
          for (int at = next.getAndAdd(share); at < rows.length; at = next.getAndAdd(share)) {
            double[][] part = Arrays.copyOfRange(vectors, at, Math.min(rows.length, at + share));
            System.arraycopy(work.apply(worker, part), 0, rows, at, part.length);
          }
        };
    List<Future<?>> others = new ArrayList<>();
    for (W worker : workers.subList(1, working)) {
      others.add(helpers.submit(() -> shift.accept(worker)));
    }
    try {
      shift.accept(first());
    } finally {
      next.set(vectors.length);
      others.forEach(Crew::await);
    }
    return rows;
  }

  /** Returns the worker that took the latest batch of one vector. */
  W first() {
    return workers.get(0);
  }

  private static void await(Future<?> work) {
    try {
      work.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the calibration was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }

  void dismiss(Consumer<W> closer) {
    helpers.shutdown();
    workers.forEach(closer);
  }
}
