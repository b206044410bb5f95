package org.thalweg.output.field;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs jobs in order, on a thread of its own or at once, and hands back their failures. */
final class Background {

  /** Something to be written. */
  interface Job extends Callable<Void> {
    void run() throws IOException;

    @Override
    default Void call() throws IOException {
      run();
      return null;
    }
  }

  private final ExecutorService executor;
  private final int backlog;
  private final Deque<Future<Void>> waiting = new ArrayDeque<>();

  /** Lets that many jobs wait for a second thread; with 0 the caller does them itself. */
  Background(int backlog) {
    this.backlog = backlog;
    this.executor = backlog == 0 ? null : Executors.newSingleThreadExecutor(Background::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "thalweg-output");
    thread.setDaemon(true);
    return thread;
  }

  /** Adds a job, once there is room for it. It throws what an earlier job has thrown. */
  void add(Job job) throws IOException {
    if (executor == null) {
      job.run();
      return;
    }
    while (waiting.size() >= backlog || (!waiting.isEmpty() && waiting.peek().isDone())) {
      await(waiting.remove());
    }
    waiting.add(executor.submit(job));
  }

  private static void await(Future<Void> job) throws IOException {
    try {
      job.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while gridded output was being written");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw new IOException(failure.getMessage(), e);
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause().getMessage(), e);
    }
  }

  /** Runs a last job after all the others, even if they failed, and throws the first failure. */
  void finish(Job last) throws IOException {
    if (executor == null) {
      last.run();
      return;
    }
    waiting.add(executor.submit(last));
    executor.shutdown();
    IOException first = null;
    while (!waiting.isEmpty()) {
      try {
        await(waiting.remove());
      } catch (IOException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
