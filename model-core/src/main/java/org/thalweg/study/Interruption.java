package org.thalweg.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.thalweg.output.Staging;

/**
 * Clears drafts away when the process is told to stop, as by Ctrl-C or a job's time limit. It ends
 * the work first, because work that goes on would make drafts again.
 */
public final class Interruption {
  private static final long PATIENCE_SECONDS = 2;

  private final CountDownLatch workEnded = new CountDownLatch(1);
  private volatile boolean stopping;

  /** What is guarded. */
  public interface Work<T> {
    T run() throws IOException;
  }

  /** Does the work, which should call {@link #check} often. Never returns once told to stop. */
  public <T> T guard(Staging staging, Work<T> work) throws IOException {
    Thread hook = new Thread(() -> stop(staging));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.run();
    } finally {
      workEnded.countDown();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        awaitHalt();
      }
    }
  }

  /** Ends the work if the process or its thread has been told to stop. */
  public void check() {
    if (stopping || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private void stop(Staging staging) {
    stopping = true;
    try (staging) {
      workEnded.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps the ended work from being reported as a failure. */
  private static void awaitHalt() {
    while (true) {
      LockSupport.park();
    }
  }
}
