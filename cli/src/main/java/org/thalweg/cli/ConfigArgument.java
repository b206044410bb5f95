package org.thalweg.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.gridded.mhm.MhmFiles;
import org.thalweg.model.Loading;
import org.thalweg.model.Project;
import org.thalweg.setup.Setups;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The config that a command works on, with mHM's own flags for its namelists. */
public final class ConfigArgument {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "CONFIG",
      description =
          "An mHM folder or its mhm.nml, an MNiShed YAML, or a Thalweg YAML. Default: the mHM"
              + " set-up in this folder.")
  private Path config;

  @Option(
      names = {"-n", "--nml"},
      paramLabel = "FILE",
      description = "For mHM: use this in place of mhm.nml.")
  private Path main;

  @Option(
      names = {"-p", "--parameter"},
      paramLabel = "FILE",
      description = "For mHM: use this in place of mhm_parameter.nml.")
  private Path parameters;

  @Option(
      names = {"-o", "--mhm_output"},
      paramLabel = "FILE",
      description = "For mHM: use this in place of mhm_outputs.nml.")
  private Path cellOutput;

  @Option(
      names = {"-r", "--mrm_output"},
      paramLabel = "FILE",
      description = "For mHM: use this in place of mrm_outputs.nml.")
  private Path riverOutput;

  public Project load(Loading loading) {
    if (config == null && main == null && !Files.exists(Path.of("mhm.nml"))) {
      throw new ParameterException(
          command.commandLine(), "Name a CONFIG; there is no mhm.nml in this folder");
    }
    Path path = config == null ? Path.of("") : config;
    if (main == null && parameters == null && cellOutput == null && riverOutput == null) {
      return Setups.load(path, loading);
    }
    if (!Setups.isNamelist(path)) {
      throw new ParameterException(
          command.commandLine(),
          "-n, -p, -o and -r name mHM's namelists, but '"
              + path
              + "' is no mHM folder. For the folder of results, use --out");
    }
    Path folder = Files.isDirectory(path) ? path : path.toAbsolutePath().getParent();
    MhmFiles.Names names =
        new MhmFiles.Names(
            find(main, folder),
            find(parameters, folder),
            find(cellOutput, folder),
            find(riverOutput, folder));
    return Setups.load(path, names, loading);
  }

  /** Looks in the set-up's folder, as mHM does, and then in the working directory. */
  private static Optional<Path> find(Path name, Path folder) {
    return Optional.ofNullable(name)
        .map(
            file ->
                !Files.exists(folder.resolve(file)) && Files.exists(file)
                    ? file.toAbsolutePath()
                    : file);
  }
}
