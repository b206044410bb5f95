package org.thalweg.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.thalweg.model.InputException;
import org.thalweg.model.Loading;
import org.thalweg.output.Staging;

/** Runs a batch or a shard of it, and keeps its tables true all the while, as a kill may come. */
public final class BatchRun {
  /** Keeping the tables takes at most about one part in this many of a core's time. */
  private static final int REST_PER_WORK = 20;

  /** A scheduler may tell of no job until all have ended, so their receipts are looked at. */
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(5);

  /**
   * What a batch came to, besides its jobs.
   *
   * @param joined the file that joins the jobs' results, if that was written or is up to date
   */
  public record Finished(Path table, Optional<Path> joined) {}

  private final BatchRequest request;
  private final Batch batch;
  private final List<Integer> jobs;
  private final Path table;
  private final Map<Integer, List<JobRow>> failures = new ConcurrentHashMap<>();
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch ended = new CountDownLatch(1);

  /** Opens and prepares the batch, and passes on what there is to say of it. */
  public BatchRun(BatchRequest request, Shard shard, Loading loading) throws IOException {
    this.request = request;
    this.batch = request.open();
    batch.prepare(loading);
    this.jobs = shard.jobs(batch.size());
    this.table = Path.of(request.out(), JobTable.FILE);
    batch.notices().forEach(loading.notices()::add);
  }

  /** Returns the number of jobs in this shard. */
  public int jobs() {
    return jobs.size();
  }

  /**
   * Attempts the shard's jobs, and then the one that joins their results.
   *
   * @param listener hears of each of them once, from any thread
   * @throws InputException if a job that was done is outdated by the end
   */
  public Finished run(Scheduler scheduler, Consumer<Attempt> listener) throws IOException {
    Staging.refuseObstacles(table);
    JobTable meanwhile = new JobTable(batch, failures);
    update(meanwhile);
    CompletableFuture<Void> keeper =
        CompletableFuture.runAsync(
            () -> keep(meanwhile), work -> new Thread(work, "thalweg-tables").start());
    try {
      scheduler.run(
          request,
          batch,
          jobs,
          attempt -> {
            if (!attempt.succeeded()) {
              failures.put(attempt.job(), attempt.lines());
            }
            news.release();
            listener.accept(attempt);
          });
    } finally {
      ended.countDown();
      news.release();
      keeper.join();
    }
    JobTable last = new JobTable(batch, failures);
    last.write(table);
    Optional<Path> joined = conclude(listener);
    requireNonePending(last);
    return new Finished(table, joined);
  }

  private void update(JobTable meanwhile) throws IOException {
    meanwhile.write(table);
    batch.joinMeanwhile(jobs.size() == batch.size());
  }

  private void keep(JobTable meanwhile) {
    try {
      long rest = 0;
      while (!ended.await(rest, TimeUnit.NANOSECONDS)) {
        boolean told = news.tryAcquire(BETWEEN_LOOKS.toNanos(), TimeUnit.NANOSECONDS);
        if (told) {
          news.drainPermits();
        }
        long began = System.nanoTime();
        if (ended.getCount() > 0) {
          updateIfPossible(meanwhile);
        }
        rest = REST_PER_WORK * (System.nanoTime() - began);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void updateIfPossible(JobTable meanwhile) {
    try {
      update(meanwhile);
    } catch (IOException | InputException fault) {
      // A job may be replacing the files. A fault that lasts is reported by the last writing.
    }
  }

  private Optional<Path> conclude(Consumer<Attempt> listener) throws IOException {
    Optional<Job> conclusion = batch.conclusion();
    if (conclusion.isEmpty()) {
      batch.joinMeanwhile(jobs.size() == batch.size());
      return Optional.empty();
    }
    Attempt attempt = conclusion.get().attempt(batch.size(), 1);
    listener.accept(attempt);
    return conclusion
        .filter(job -> attempt.succeeded())
        .map(job -> job.receipt().resolveSibling(job.names().get(0)));
  }

  private void requireNonePending(JobTable last) {
    List<Integer> pending = jobs.stream().filter(job -> last.rows(job).isEmpty()).toList();
    if (!pending.isEmpty()) {
      throw new InputException(
          table,
          "job '" + batch.job(pending.get(0)).names().get(0) + "'",
          "its inputs or results are not those of the run that has just ended, so it is still pending"
              + (pending.size() == 1 ? "" : ", as are " + (pending.size() - 1) + " more"),
          "if files were changed meanwhile, give the command again; on a cluster, put the inputs on a file system that all machines share");
    }
  }
}
