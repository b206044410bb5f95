package org.thalweg.study.batch;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs one job on each thread, or shares the threads out if there are fewer jobs. */
public record LocalThreads(int threads) implements Scheduler {
  @Override
  public void run(
      BatchRequest request, Batch batch, List<Integer> jobs, Consumer<Attempt> listener) {
    int workers = Math.min(threads, jobs.size());
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
            listener.accept(batch.attempt(jobs.get(i), threads / workers));
          }
        };
    CompletableFuture.allOf(
            Stream.generate(() -> CompletableFuture.runAsync(worker, LocalThreads::start))
                .limit(workers)
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private static void start(Runnable worker) {
    new Thread(worker, "thalweg-batch").start();
  }
}
