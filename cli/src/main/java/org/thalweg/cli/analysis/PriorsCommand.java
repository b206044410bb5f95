package org.thalweg.cli.analysis;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import org.thalweg.study.gauge.GaugeAnalyses;
import org.thalweg.study.gauge.GaugeFindings;
import org.thalweg.study.gauge.PriorCascade;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "priors",
    description = "Estimate reservoirs from a record, and write a parameter file to calibrate.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg priors examples/mnished/forcing.csv --area 850 --out start",
      "  thalweg calibrate start/params.yml"
    })
final class PriorsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private GaugeOptions input;
  @Mixin private PrecipitationOptions precipitation;

  @Option(
      names = "--reservoirs",
      paramLabel = "N",
      description = "The number of reservoirs. Default: 3.")
  private int reservoirs = GaugeAnalyses.RESERVOIRS;

  @Option(
      names = "--min-length",
      paramLabel = "STEPS",
      description = "The fewest falling values that make a recession. Default: 3.")
  private int shortest = GaugeAnalyses.SHORTEST;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    GaugeFindings findings =
        input.analyses(console.notices()).priors(precipitation.choice(), reservoirs, shortest);
    input.deliver(findings, console);
    if (findings.files().containsKey(PriorCascade.MODEL_FILE)) {
      console
          .out()
          .println(
              "Next: thalweg calibrate " + input.folder().resolve(GaugeAnalyses.PARAMETER_FILE));
    }
    return ExitCode.OK;
  }
}
