package org.thalweg.cli;

import java.io.PrintWriter;
import org.thalweg.model.InputException;
import org.thalweg.study.Failure;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into a message and an exit status. */
final class Faults {
  private Faults() {}

  static int reportUsage(ParameterException fault, PrintWriter err) {
    err.println("Error: " + fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, err);
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    err.println("See '" + command + " --help'.");
    return ExitCode.USAGE;
  }

  static int report(Throwable thrown, PrintWriter err) {
    Throwable fault =
        thrown instanceof picocli.CommandLine.ExecutionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (Failure.unwrap(fault) instanceof InputException input) {
      input.problems().forEach(problem -> err.println("Error: " + problem));
    } else {
      err.println("Error: " + Failure.describe(fault));
    }
    if (Boolean.getBoolean("thalweg.trace")) {
      fault.printStackTrace(err);
    }
    return Failure.status(fault);
  }
}
