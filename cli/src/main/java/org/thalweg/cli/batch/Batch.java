package org.thalweg.cli.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Notices.Notice;

/** Independent jobs, numbered alike on every machine. Safe to share between threads. */
public abstract class Batch {
  Batch() {}

  abstract int size();

  abstract Job job(int number);

  abstract Path config(int number);

  /** Returns the job that joins the results of all others, once they have all been tried. */
  Optional<Job> conclusion() {
    return Optional.empty();
  }

  /** Returns what the user is to hear that no job's own summary holds. */
  List<Notice> notices() {
    return List.of();
  }

  /** Runs one job unless it is done already. A failure is returned, not thrown. */
  public final Attempt attempt(int number, int threads) {
    return job(number).attempt(number, threads);
  }
}
