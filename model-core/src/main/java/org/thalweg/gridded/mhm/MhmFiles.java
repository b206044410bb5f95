package org.thalweg.gridded.mhm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The four namelists of a set-up.
 *
 * @param folder mHM's working directory, from which every relative path starts
 * @param cellOutput empty if the set-up has none
 */
public record MhmFiles(
    Path folder,
    Path main,
    Path parameters,
    Optional<Path> cellOutput,
    Optional<Path> riverOutput) {

  /** Other names for the namelists, as mHM's flags {@code -n -p -o -r} give them. */
  public record Names(
      Optional<Path> main,
      Optional<Path> parameters,
      Optional<Path> cellOutput,
      Optional<Path> riverOutput) {
    public static final Names USUAL =
        new Names(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** Finds the namelists, given their folder or the main one. */
  public static MhmFiles of(Path config, Names names) {
    boolean isFolder = Files.isDirectory(config);
    Path folder = isFolder ? config : config.toAbsolutePath().getParent();
    return new MhmFiles(
        folder,
        names.main.map(folder::resolve).orElse(isFolder ? folder.resolve("mhm.nml") : config),
        folder.resolve(names.parameters.orElse(Path.of("mhm_parameter.nml"))),
        optional(folder, names.cellOutput, "mhm_outputs.nml"),
        optional(folder, names.riverOutput, "mrm_outputs.nml"));
  }

  private static Optional<Path> optional(Path folder, Optional<Path> named, String usual) {
    return named
        .map(folder::resolve)
        .or(() -> Optional.of(folder.resolve(usual)).filter(Files::exists));
  }

  List<Path> all() {
    return Stream.of(Optional.of(main), Optional.of(parameters), cellOutput, riverOutput)
        .flatMap(Optional::stream)
        .toList();
  }
}
