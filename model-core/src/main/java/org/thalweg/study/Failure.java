package org.thalweg.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.thalweg.model.InputException;
import org.thalweg.model.SimulationException;

/** Says what went wrong in the user's terms, and with which exit status. */
public final class Failure {
  /** The status when the input is at fault. */
  public static final int BAD_INPUT = 2;

  /** The status of any other failure. */
  public static final int OTHER = 1;

  private Failure() {}

  /** Returns the exit status that goes with a fault. */
  public static int status(Throwable fault) {
    return unwrap(fault) instanceof InputException ? BAD_INPUT : OTHER;
  }

  /** Returns what the user is to be told of a fault. */
  public static String describe(Throwable wrapped) {
    Throwable fault = unwrap(wrapped);
    if (fault instanceof InputException || fault instanceof SimulationException) {
      return fault.getMessage();
    }
    if (fault instanceof IOException io) {
      return "cannot write the results: "
          + reason(io)
          + "\n  Remedy: free some space, or choose a folder that you can write to";
    }
    if (fault instanceof OutOfMemoryError) {
      return "the run needs more than the "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory that it may use"
          + "\n  Remedy: allow more with THALWEG_JAVA_OPTS=-Xmx16g, or use fewer threads";
    }
    return "Thalweg failed through a fault of its own: "
        + fault
        + "\n  Remedy: please report it, with what THALWEG_JAVA_OPTS=-Dthalweg.trace=true prints";
  }

  /** Java leaves the reason out of the messages of the commonest failures. */
  private static String reason(IOException fault) {
    if (fault instanceof FileSystemException system && system.getReason() == null) {
      if (fault instanceof AccessDeniedException) {
        return system.getFile() + ": permission denied";
      }
      if (fault instanceof FileAlreadyExistsException) {
        return system.getFile() + ": a file is in the way";
      }
      if (fault instanceof NoSuchFileException) {
        return system.getFile() + ": no such file or folder";
      }
    }
    return fault.getMessage();
  }

  /** Returns the fault that threads and streams have wrapped. */
  public static Throwable unwrap(Throwable fault) {
    boolean wrapper =
        fault instanceof UncheckedIOException
            || fault instanceof ExecutionException
            || fault instanceof CompletionException;
    return wrapper && fault.getCause() != null ? unwrap(fault.getCause()) : fault;
  }
}
