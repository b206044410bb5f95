package org.thalweg.conformance;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.thalweg.conformance.Finding.Verdict;
import org.thalweg.nativebmi.ChildJava;

/**
 * Runs the suite on a library in another process, so that a crash or a hang is one more finding.
 * After either, a new process goes on with the next check.
 *
 * @param registration the function that fills in the library's {@code struct Bmi}
 * @param inputs values to give inputs before each step, by name
 * @param patience the longest that one check may take
 */
public record IsolatedCheck(
    Path library,
    String registration,
    String config,
    Map<String, Double> inputs,
    Duration patience) {
  private static final int POLL_MILLISECONDS = 50;

  /** Hands over each finding as it comes. There is only one if the component does not start. */
  public void run(Consumer<Finding> listener) throws IOException, InterruptedException {
    List<Finding> findings = new ArrayList<>();
    Path report = Files.createTempFile("thalweg-check-bmi", ".txt");
    try {
      do {
        Files.writeString(report, "");
        runWorker(report, findings.size(), listener.andThen(findings::add));
      } while (findings.size() < Conformance.CHECKS.size()
          && findings.get(0).verdict() == Verdict.PASSED);
    } finally {
      Files.delete(report);
    }
  }

  private void runWorker(Path report, int first, Consumer<Finding> listener)
      throws IOException, InterruptedException {
    Process worker = start(report, first);
    try {
      int next = first;
      long deadline = System.nanoTime() + patience.plus(ChildJava.START).toNanos();
      boolean ended;
      do {
        ended = worker.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        List<String> lines = wholeLines(report);
        for (; next - first < lines.size(); next++) {
          listener.accept(Worker.parse(Conformance.CHECKS.get(next), lines.get(next - first)));
          deadline = System.nanoTime() + patience.toNanos();
        }
      } while (!ended && System.nanoTime() - deadline < 0);
      if (next < Conformance.CHECKS.size() && !stoppedAtStart(report, first)) {
        listener.accept(
            Conformance.CHECKS
                .get(next)
                .broken(ended ? ChildJava.death(worker.exitValue()) : ChildJava.hang(patience)));
      }
    } finally {
      worker.destroyForcibly().waitFor();
    }
  }

  private Process start(Path report, int first) throws IOException {
    List<String> command = ChildJava.command(Worker.class, Worker.arguments(this, report, first));
    // The component's own chatter would bury the findings; its complaints are let through.
    return new ProcessBuilder(command)
        .redirectOutput(Redirect.DISCARD)
        .redirectError(Redirect.INHERIT)
        .start();
  }

  private static List<String> wholeLines(Path report) throws IOException {
    String text = new String(Files.readAllBytes(report), StandardCharsets.UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  private static boolean stoppedAtStart(Path report, int first) throws IOException {
    List<String> lines = wholeLines(report);
    return first == 0
        && !lines.isEmpty()
        && Worker.parse(Conformance.CHECKS.get(0), lines.get(0)).verdict() != Verdict.PASSED;
  }
}
