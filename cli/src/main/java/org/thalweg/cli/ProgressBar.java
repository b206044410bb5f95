package org.thalweg.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Shows the fraction of some work that is done. Work that ends within a second shows nothing. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
  private static final long FIRST_DRAWING = Duration.ofSeconds(1).toNanos();
  private static final long BETWEEN_DRAWINGS = Duration.ofMillis(200).toNanos();
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private final String label;
  private final LongSupplier nanoseconds;
  private final long start;
  private long due = FIRST_DRAWING;
  private int drawn;
  private String status = "";

  ProgressBar(PrintWriter terminal, String label, LongSupplier nanoseconds) {
    this.terminal = terminal;
    this.label = label;
    this.nanoseconds = nanoseconds;
    this.start = nanoseconds.getAsLong();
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
    due = elapsed + BETWEEN_DRAWINGS;
    double done = Math.min(fraction, 1);
    int filled = (int) (done * WIDTH);
    Duration left = Duration.ofNanos((long) (elapsed * (1 - done) / done));
    String line =
        String.format(
            Locale.ROOT,
            "%s [%s%s] %3d%%  %d:%02d left%s",
            label,
            "#".repeat(filled),
            ".".repeat(WIDTH - filled),
            (int) (100 * done),
            left.toMinutes(),
            left.toSecondsPart(),
            status);
    terminal.print("\r" + line + " ".repeat(Math.max(drawn - line.length(), 0)));
    terminal.flush();
    drawn = line.length();
  }

  /** Wipes the bar off its line. More progress draws it again. */
  @Override
  public synchronized void close() {
    if (drawn > 0) {
      terminal.print("\r" + " ".repeat(drawn) + "\r");
      terminal.flush();
      drawn = 0;
    }
  }
}
