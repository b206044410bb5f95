package org.thalweg.cli.gridded;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import org.thalweg.model.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg init}. */
@Command(
    name = "init",
    description = "Write a commented config to start from.",
    footerHeading = "%nExamples:%n",
    footer = {"  thalweg init --out basin.yml", "  thalweg init flex > lumped.yml"})
public final class InitCommand implements Callable<Integer> {
  private static final List<String> FAMILIES = List.of("gridded", "flex", "mnished", "arma", "mhm");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FAMILY",
      defaultValue = "gridded",
      description = "gridded (the default), flex, mnished or buckets, arma, or mhm.")
  private String family;

  @Mixin private ConfigTarget target;

  @Override
  public Integer call() throws IOException {
    String name = family.equals("buckets") ? "mnished" : family;
    if (!FAMILIES.contains(name)) {
      throw new ParameterException(
          spec.commandLine(),
          "There is no family '" + name + "'; " + Spelling.advice(name, FAMILIES));
    }
    try (InputStream starter = InitCommand.class.getResourceAsStream(name + ".yml")) {
      String text = new String(starter.readAllBytes(), StandardCharsets.UTF_8);
      target.write(text, spec.commandLine().getOut());
    }
    return ExitCode.OK;
  }
}
