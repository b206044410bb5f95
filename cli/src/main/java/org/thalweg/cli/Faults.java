package org.thalweg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.thalweg.model.InputException;
import org.thalweg.model.SimulationException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into a message and an exit status. */
public final class Faults {
  private Faults() {}

  static int reportUsage(ParameterException fault, PrintWriter err) {
    err.println("Error: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, err);
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    err.println("See '" + command + " --help'.");
    return ExitCode.USAGE;
  }

  static int report(Throwable fault, PrintWriter err) {
    if (unwrap(fault) instanceof InputException input) {
      input.problems().forEach(problem -> err.println("Error: " + problem));
    } else {
      err.println("Error: " + describe(fault));
    }
    if (Boolean.getBoolean("thalweg.trace")) {
      fault.printStackTrace(err);
    }
    return status(fault);
  }

  /** Returns the exit status that goes with a fault. */
  public static int status(Throwable fault) {
    return unwrap(fault) instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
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

  private static Throwable unwrap(Throwable fault) {
    boolean wrapper =
        fault instanceof UncheckedIOException
            || fault instanceof ExecutionException
            || fault instanceof CompletionException
            || fault instanceof picocli.CommandLine.ExecutionException;
    return wrapper && fault.getCause() != null ? unwrap(fault.getCause()) : fault;
  }
}
