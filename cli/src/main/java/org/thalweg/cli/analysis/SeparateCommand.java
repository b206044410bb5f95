package org.thalweg.cli.analysis;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.analysis.Separation;
import org.thalweg.cli.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "separate",
    description = "Split a record among reservoirs, with their timescales and initial storages.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg separate examples/mnished/forcing.csv --area 850",
      "  thalweg separate gauge.csv --units mm/d --fast 8,60 --deep 3000"
    })
final class SeparateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private GaugeOptions input;
  @Mixin private PrecipitationOptions precipitation;

  @Option(
      names = "--reservoirs",
      paramLabel = "N",
      description = "The number of reservoirs. Default: as many as the record shows.")
  private Optional<Integer> reservoirs = Optional.empty();

  @Option(
      names = "--max-reservoirs",
      paramLabel = "N",
      description = "The most reservoirs to try. Default: 4.")
  private Optional<Integer> mostReservoirs = Optional.empty();

  @Option(
      names = "--fast",
      paramLabel = "DAYS",
      split = ",",
      description = "Known timescales of all reservoirs but the deepest.")
  private double[] fast;

  @Option(names = "--deep", paramLabel = "DAYS", description = "A known timescale of the deepest.")
  private Optional<Double> deep = Optional.empty();

  @Option(
      names = "--min-length",
      paramLabel = "STEPS",
      description = "The shortest dry spell that counts for the deep timescale. Default: 10.")
  private Optional<Integer> shortest = Optional.empty();

  @Option(
      names = "--dry-below",
      paramLabel = "MM/D",
      description = "The precipitation below which a step is dry. Default: 0.5.")
  private Optional<Double> dryBelow = Optional.empty();

  @Option(
      names = "--antecedent",
      paramLabel = "A",
      description = "The A (A + 1) / 2 steps before a dry one must be dry too. Default: 3.")
  private Optional<Integer> antecedent = Optional.empty();

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    input.deliver(
        input.analyses(console.notices()).separation(precipitation.choice(), this::choose),
        console);
    return ExitCode.OK;
  }

  private void choose(Separation.Builder options) {
    reservoirs.ifPresent(options::reservoirs);
    mostReservoirs.ifPresent(options::mostReservoirs);
    Optional.ofNullable(fast).ifPresent(options::fastTimescales);
    deep.ifPresent(options::deepTimescale);
    shortest.ifPresent(options::shortestSpell);
    dryBelow.ifPresent(options::dryBelow);
    antecedent.ifPresent(options::antecedentSteps);
  }
}
