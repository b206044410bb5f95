package org.thalweg.nativebmi;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A child that is killed when it overruns its time, and whose last line on stderr is kept. */
final class WatchedProcess {
  private static final int POLL_MILLISECONDS = 100;
  private static final int KEPT_BYTES = 300;

  final DataOutputStream orders;
  final DataInputStream answers;

  private final Process process;
  private final Thread listener;
  private volatile long deadline;
  private volatile boolean busy;
  private volatile boolean hung;
  private volatile String tail = "";

  WatchedProcess(List<String> command, Path directory) throws IOException {
    process = new ProcessBuilder(command).directory(directory.toFile()).start();
    orders = new DataOutputStream(process.getOutputStream());
    answers = new DataInputStream(process.getInputStream());
    listener = daemon(this::listen);
    daemon(this::watch);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "thalweg-guest");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Starts the time for one answer. */
  void allow(Duration patience) {
    deadline = System.nanoTime() + patience.toNanos();
    busy = true;
  }

  void rest() {
    busy = false;
  }

  boolean hung() {
    return hung;
  }

  /** Returns the exit status, after {@link #end}. */
  int status() {
    return process.isAlive() ? -1 : process.exitValue();
  }

  Optional<String> lastWords() {
    return tail.lines().map(String::strip).filter(line -> !line.isEmpty()).reduce((a, b) -> b);
  }

  /** Closes its orders, which tells it to end, and waits for that. */
  void end(Duration patience) {
    allow(patience);
    try {
      orders.close();
    } catch (IOException alreadyGone) {
      process.destroyForcibly();
    }
    try {
      process.waitFor();
      listener.join(POLL_MILLISECONDS);
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }

  private void watch() {
    try {
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        if (busy && System.nanoTime() - deadline > 0) {
          hung = true;
          process.destroyForcibly();
        }
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
    }
  }

  private void listen() {
    byte[] chunk = new byte[8192];
    String kept = "";
    try (InputStream printed = process.getErrorStream()) {
      for (int count = printed.read(chunk); count >= 0; count = printed.read(chunk)) {
        String all = kept + new String(chunk, 0, count, StandardCharsets.UTF_8);
        kept = all.substring(Math.max(0, all.length() - KEPT_BYTES));
        tail = kept;
      }
    } catch (IOException closedByItsEnd) {
      tail = kept;
    }
  }
}
