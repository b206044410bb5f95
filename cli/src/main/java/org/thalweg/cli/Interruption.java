package org.thalweg.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.thalweg.output.Staging;

/** Clears drafts away when the process is told to stop, as by Ctrl-C or a job's time limit. */
final class Interruption {
  private Interruption() {}

  interface Work<T> {
    T run() throws IOException;
  }

  static <T> T guarding(Staging staging, Work<T> work) throws IOException {
    Thread hook = new Thread(() -> discard(staging));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.run();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException stopping) {
        discard(staging);
      }
    }
  }

  private static void discard(Staging staging) {
    try {
      staging.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
