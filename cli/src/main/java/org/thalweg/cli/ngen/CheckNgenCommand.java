package org.thalweg.cli.ngen;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg check-ngen}. */
@Command(
    name = "check-ngen",
    description = {
      "Check that ngen's realization and Thalweg's configs agree.",
      "ngen runs on without a word if their starts differ, or the main output is no depth."
    },
    footerHeading = "%nExample:%n",
    footer = "  thalweg check-ngen examples/ngen/realization.json")
public final class CheckNgenCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "REALIZATION", description = "ngen's realization file.")
  private Path realization;

  @Option(
      names = "--catchments",
      paramLabel = "FILE",
      description = "The hydrofabric (default: the catchments that have a config).")
  private Path hydrofabric;

  @Override
  public Integer call() {
    Console console = Console.of(spec);
    int checked =
        new Realization(realization, console.notices())
            .check(hydrofabric == null ? List.of() : Hydrofabric.read(hydrofabric));
    console
        .out()
        .println(
            "The realization agrees with " + checked + (checked == 1 ? " config." : " configs."));
    return ExitCode.OK;
  }
}
