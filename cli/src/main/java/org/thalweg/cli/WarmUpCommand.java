package org.thalweg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Loads the classes that runs need. {@code bin/thalweg} has Java archive them on exit. */
@Command(
    name = "warm-up",
    description = {
      "Make later runs start faster, after moving Thalweg or changing Java.",
      "Runs the configs, discards their results, and keeps the classes that they loaded in"
          + " lib/thalweg.jsa."
    },
    footerHeading = "%nExample:%n",
    footer = "  thalweg warm-up examples/mhm")
final class WarmUpCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "1..*",
      description = "Small set-ups like those that you run.")
  private List<Path> configs;

  @Override
  public Integer call() throws IOException {
    PrintWriter nowhere = Console.nowhere();
    Main.execute(nowhere, nowhere, "--help");
    Path scratch = Files.createTempDirectory("thalweg");
    try {
      for (Path config : configs) {
        String[] run = {"run", config.toString(), "--out", scratch.toString()};
        boolean runs = Main.execute(nowhere, nowhere, run) == ExitCode.OK;
        if (!couples(config) && !runs) {
          spec.commandLine().getErr().println("Warning: " + config + " does not run");
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return ExitCode.OK;
  }

  /** The C library starts Java with the same archive. */
  private static boolean couples(Path config) {
    try (Coupling coupling = Coupling.open(config.toString(), Path.of(""))) {
      return !coupling.ports().all().isEmpty();
    } catch (InputException | IllegalArgumentException refusal) {
      return false;
    }
  }
}
