package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.thalweg.routing.graph.RiverSystem;

/**
 * Shares numbered tasks between the caller and a few threads, which start only if they are needed.
 */
public final class Workers implements RiverSystem.Crew, AutoCloseable {

  /** Tasks are short, so the caller waits this long for the last before it sleeps [ns]. */
  private static final long SPIN_NANOS = 200_000;

  private final int threads;
  private ExecutorService pool;

  /** Makes workers that use at most that many threads, the caller's included. */
  public Workers(int threads) {
    this.threads = threads;
  }

  /** Runs all tasks. If any fail, the rest still run, and the failure of the first is thrown. */
  @Override
  public void run(int tasks, IntConsumer task) {
    Batch batch = new Batch(tasks, task);
    for (int helper = 1; helper < Math.min(threads, tasks); helper++) {
      pool().execute(batch);
    }
    batch.run();
    batch.await();
  }

  /** Applies a function to each item as a task, and returns the results in the items' order. */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    run(items.size(), i -> results.set(i, function.apply(items.get(i))));
    return results;
  }

  private ExecutorService pool() {
    if (pool == null) {
      pool =
          Executors.newFixedThreadPool(
              threads - 1,
              work -> {
                Thread thread = new Thread(work, "thalweg-worker");
                thread.setDaemon(true);
                return thread;
              });
    }
    return pool;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
      pool = null;
    }
  }

  private static final class Batch implements Runnable {
    private final IntConsumer task;
    private final Throwable[] failures;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final Thread caller = Thread.currentThread();

    Batch(int tasks, IntConsumer task) {
      this.task = task;
      this.failures = new Throwable[tasks];
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < failures.length; i = next.getAndIncrement()) {
        try {
          task.accept(i);
        } catch (RuntimeException | Error e) {
          failures[i] = e;
        }
        if (finished.incrementAndGet() == failures.length && Thread.currentThread() != caller) {
          LockSupport.unpark(caller);
        }
      }
    }

    void await() {
      long deadline = System.nanoTime() + SPIN_NANOS;
      while (finished.get() < failures.length) {
        if (System.nanoTime() - deadline < 0) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      for (Throwable failure : failures) {
        if (failure instanceof RuntimeException exception) {
          throw exception;
        }
        if (failure instanceof Error error) {
          throw error;
        }
      }
    }
  }
}
