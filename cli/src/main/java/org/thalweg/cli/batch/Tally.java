package org.thalweg.cli.batch;

import java.util.Locale;
import org.thalweg.cli.Console;
import org.thalweg.study.batch.Attempt;
import org.thalweg.study.batch.JobRow;
import org.thalweg.study.batch.JobTable;
import picocli.CommandLine.ExitCode;

/** Counts the basins or members as they end, and reports those that fail. */
final class Tally {
  private static final int MOST_REPORTED = 20;

  private final Console console;

  private int jobs;
  private int done;
  private int skipped;
  private int failed;
  private int status = ExitCode.OK;

  Tally(Console console) {
    this.console = console;
  }

  /** Counts a job, and returns how many have ended. */
  synchronized int add(Attempt attempt) {

    for (JobRow line : attempt.lines()) {
      if (!line.succeeded()) {
        report(line);
      } else if (attempt.skipped()) {
        skipped++;
      } else {
        done++;
      }
    }
    return ++jobs;
  }

  /** Returns 0 if nothing failed, 2 if only input was at fault, and otherwise 1. */
  synchronized int status() {
    return status;
  }

  @Override
  public synchronized String toString() {
    return String.format(
        Locale.ROOT, "%,d done, %,d unchanged and skipped, %,d failed", done, skipped, failed);
  }

  private void report(JobRow line) {
    status = status == ExitCode.SOFTWARE ? status : line.exit();
    if (++failed <= MOST_REPORTED) {
      console.remark("Error in " + line.name() + ": " + line.message());
    } else if (failed == MOST_REPORTED + 1) {
      console.remark("Further errors are only in " + JobTable.FILE);
    }
  }
}
