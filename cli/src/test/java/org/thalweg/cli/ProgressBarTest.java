package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final StringWriter terminal = new StringWriter();
  private final AtomicLong now = new AtomicLong();
  private final ProgressBar bar =
      new ProgressBar(new PrintWriter(terminal), true, "Running", now::get);

  @Test
  void quickWorkShowsNothing() {
    bar.accept(0.5);
    bar.close();
    assertThat(terminal.toString()).isEmpty();
  }

  @Test
  void givesALogOneLineEachMinute() {
    ProgressBar log = new ProgressBar(new PrintWriter(terminal), false, "Running", now::get);
    for (int second = 1; second <= 150; second++) {
      now.set(Duration.ofSeconds(second).toNanos());
      log.accept(second / 150.0);
    }
    assertThat(terminal.toString()).doesNotContain("\r").hasLineCount(2).contains("80%");
  }

  @Test
  void showsTheTimeLeftAndWipesItself() {
    now.set(Duration.ofSeconds(65).toNanos());
    bar.accept(0.5, "best 0.9");
    String line = "Running [" + "#".repeat(10) + ".".repeat(10) + "]  50%  0:01:05 left  best 0.9";
    assertThat(terminal).hasToString("\r" + line);
    bar.close();
    assertThat(terminal.toString()).endsWith("\r" + " ".repeat(line.length()) + "\r");
  }
}
