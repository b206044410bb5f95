package org.thalweg.cli;

import java.nio.file.Path;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.setup.Setups;
import picocli.CommandLine.Parameters;

/** The config that a command works on. */
public final class ConfigArgument {
  @Parameters(
      index = "0",
      paramLabel = "CONFIG",
      description = "An mHM folder or its mhm.nml, an MNiShed YAML, or a Thalweg YAML.")
  private Path config;

  public Project load(Notices notices) {
    return Setups.load(config, notices);
  }
}
