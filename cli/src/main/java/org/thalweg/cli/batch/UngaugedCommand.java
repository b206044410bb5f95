package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import org.thalweg.model.Problems;
import org.thalweg.study.sample.learn.LearnedConfigs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code ungauged} command. */
@Command(
    name = "ungauged",
    description =
        "Write a config for each basin of a table, with the parameters that a study has learned.",
    footerHeading = "%nExample:%n",
    footer = "  thalweg ungauged study/learned/gr4j.yml new-basins.csv --out configs")
public final class UngaugedCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description = "A file in a study's folder 'learned'.")
  private Path network;

  @Parameters(
      index = "1",
      paramLabel = "BASINS",
      description =
          "A table of basins with the network's attributes, or a CAMELS or Caravan folder.")
  private Path basins;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for a config per basin.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    Problems failures = new Problems();
    Map<String, Path> written =
        new LearnedConfigs(network, basins, console.notices()).write(out, failures);
    written.values().forEach(console.out()::println);
    failures.throwIfAny();
    return 0;
  }
}
