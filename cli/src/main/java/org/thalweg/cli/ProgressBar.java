package org.thalweg.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/**
 * Shows the fraction of some work that is done: on a terminal as a bar, after the first second, and
 * in a log as a line each minute.
 */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final long FIRST_DRAWING = Duration.ofSeconds(1).toNanos();
  private static final long BETWEEN_DRAWINGS = Duration.ofMillis(200).toNanos();
  private static final long BETWEEN_LINES = Duration.ofMinutes(1).toNanos();
  private static final int WIDTH = 20;

  private final PrintWriter err;
  private final boolean terminal;
  private final String label;
  private final LongSupplier nanoseconds;
  private final long start;
  private long betweenLines = BETWEEN_LINES;
  private long due;
  private int drawn;
  private String status = "";

  ProgressBar(PrintWriter err, boolean terminal, String label, LongSupplier nanoseconds) {
    this.err = err;
    this.terminal = terminal;
    this.label = label;
    this.nanoseconds = nanoseconds;
    this.start = nanoseconds.getAsLong();
    this.due = terminal ? FIRST_DRAWING : BETWEEN_LINES;
  }

  /** Makes a log show work that is expected to take less than minutes. */
  synchronized ProgressBar everyFewSeconds() {
    betweenLines = Duration.ofSeconds(5).toNanos();
    due = Math.min(due, betweenLines);
    return this;
  }

  /** Takes the progress together with a few words, such as "best 0.93", to show after the bar. */
  public synchronized void accept(double fraction, String status) {
    this.status = "  " + status;
    accept(fraction);
  }

  @Override
  public synchronized void accept(double fraction) {
    long elapsed = nanoseconds.getAsLong() - start;
    if (elapsed < due || !(fraction > 0)) {
      return;
    }
    String line = line(Math.min(fraction, 1), elapsed);
    if (terminal) {
      err.print("\r" + line + " ".repeat(Math.max(drawn - line.length(), 0)));
      drawn = line.length();
    } else {
      err.println(line);
    }
    err.flush();
    due = elapsed + (terminal ? BETWEEN_DRAWINGS : betweenLines);
  }

  /** Wipes the bar off its line. More progress draws it again. */
  @Override
  public synchronized void close() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }

  private String line(double done, long elapsed) {
    int filled = (int) (done * WIDTH);
    Duration left = Duration.ofNanos((long) (elapsed * (1 - done) / done));
    return String.format(
        Locale.ROOT,
        "%s [%s%s] %3d%%  %d:%02d:%02d left%s",
        label,
        "#".repeat(filled),
        ".".repeat(WIDTH - filled),
        (int) (100 * done),
        left.toHours(),
        left.toMinutesPart(),
        left.toSecondsPart(),
        status);
  }
}
