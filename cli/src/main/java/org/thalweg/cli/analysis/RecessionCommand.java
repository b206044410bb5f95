package org.thalweg.cli.analysis;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import org.thalweg.study.gauge.GaugeAnalyses;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "recession",
    description = "Fit -dQ/dt = a Q^n to a record's recessions, and to their lower envelope.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg recession examples/mnished/forcing.csv --area 850",
      "  thalweg recession gauge.csv --column flow --units ft3/s --min-length 8"
    })
final class RecessionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private GaugeOptions input;

  @Option(
      names = "--min-length",
      paramLabel = "STEPS",
      description = "The fewest falling values that make a recession. Default: 3.")
  private int shortest = GaugeAnalyses.SHORTEST;

  @Option(
      names = "--quantile",
      paramLabel = "SHARE",
      description = "The share of the points below the lower envelope. Default: 0.05.")
  private double quantile = GaugeAnalyses.QUANTILE;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    input.deliver(input.analyses(console.notices()).recession(shortest, quantile), console);
    return ExitCode.OK;
  }
}
