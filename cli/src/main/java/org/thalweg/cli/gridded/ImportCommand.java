package org.thalweg.cli.gridded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import org.thalweg.gridded.custom.MhmImport;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg import}. */
@Command(
    name = "import",
    description = {
      "Turn an mHM set-up into a 'model: gridded' config.",
      "It gives the same discharge, and its cell, parameters and routing can then be changed."
    },
    footerHeading = "%nExamples:%n",
    footer = {"  thalweg import examples/mhm --out basin.yml"})
public final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MHM_FOLDER", description = "An mHM folder, or its mhm.nml.")
  private Path source;

  @Option(names = "--domain", paramLabel = "N", description = "Which of several domains, from 1.")
  private Integer domain;

  @Mixin private ConfigTarget target;

  @Override
  public Integer call() throws IOException {
    Notices notices = Console.of(spec).notices();
    if (!Setups.isNamelist(source)) {
      throw new InputException(
          source, "", "this is no mHM set-up", "name the folder that holds mhm.nml");
    }
    List<Setup> domains = Setups.load(source, notices).domains();
    if (domain == null ? domains.size() > 1 : domain < 1 || domain > domains.size()) {
      throw new InputException(
          source,
          "",
          "its domains are numbered from 1 to " + domains.size(),
          "choose one with --domain");
    }
    MhmSetup setup = (MhmSetup) domains.get(domain == null ? 0 : domain - 1);
    target.write(MhmImport.of(setup, target.folder(), notices), spec.commandLine().getOut());
    return ExitCode.OK;
  }
}
