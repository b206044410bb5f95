package org.thalweg.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices.Notice;

/**
 * Jobs that may run in any order, numbered alike on every machine. Safe to share between threads.
 */
public abstract class Batch {
  protected Batch() {}

  /** Does what must come before all jobs, and even before their number is known. */
  protected void prepare(Loading loading) throws IOException {}

  public abstract int size();

  protected abstract Job job(int number);

  protected abstract Path config(int number);

  /** Returns the job that joins the results of all others, once they have all been tried. */
  protected Optional<Job> conclusion() {
    return Optional.empty();
  }

  /**
   * Sees to it that the joined results show nothing outdated while jobs are pending.
   *
   * @param whole whether this process has all the jobs, and not a shard of them
   */
  protected void joinMeanwhile(boolean whole) throws IOException {}

  /** Returns what the user is to hear that no job's own summary holds. */
  public List<Notice> notices() {
    return List.of();
  }

  /** Runs one job unless it is done already. A failure is returned, not thrown. */
  public Attempt attempt(int number, int threads) {
    return job(number).attempt(number, threads);
  }
}
