package org.thalweg.gridded.custom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.Destination;
import org.thalweg.model.Diagram;
import org.thalweg.model.Distortion;
import org.thalweg.model.Fact;
import org.thalweg.model.FieldFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.StepFile;

/** The set-up of a {@code model: gridded} file. */
final class CustomSetup extends GriddedSetup {

  /**
   * What the config says beyond the plan.
   *
   * @param identity a digest of the cell, the formulas and their maps
   * @param system the coordinate system of the maps
   * @param byArea whether the forcing is remapped straight to level 1
   * @param atFaceValue loads the config again, with the coordinates of its maps as true metres
   */
  record Origin(
      String identity,
      List<Path> files,
      Optional<Diagram> structure,
      Optional<String> system,
      boolean byArea,
      Supplier<CustomSetup> atFaceValue) {}

  private final Origin origin;
  private final OutputBlock output;

  CustomSetup(Path config, Plan plan, Origin origin, OutputBlock output) {
    super(config, plan);
    this.origin = origin;
    this.output = output;
  }

  /** Returns where a config's results go unless the user names a folder. */
  static Path folder(Path config) {
    return Path.of("results", config.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", ""));
  }

  @Override
  public Optional<Path> outputFolder() {
    return Optional.of(folder(config()));
  }

  @Override
  public String family() {
    return "gridded";
  }

  @Override
  public String identity() {
    return fingerprint().add(origin.identity).finish();
  }

  /** The first release knew of no distortion. Its states fit if cells and rivers are the same. */
  @Override
  public Optional<String> formerIdentity() {
    if (plan().cells().fine().extent().distortion().equals(Distortion.NONE)) {
      return Optional.empty();
    }
    try {
      CustomSetup former = origin.atFaceValue.get();
      boolean fits = former.fingerprint().finish().equals(fingerprint().finish());
      return fits ? Optional.of(former.identity()) : Optional.empty();
    } catch (InputException neverRan) {
      return Optional.empty();
    }
  }

  @Override
  public List<Path> inputFiles() {
    return Stream.of(List.of(config()), origin.files, forcingFiles())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    return super.inspect(notices).stream()
        .filter(fact -> !origin.byArea || !fact.label().equals("level 2"))
        .toList();
  }

  @Override
  public List<FieldFile> fieldFiles() {
    return output.fieldFiles();
  }

  @Override
  public List<StepFile> stepFiles() {
    return output.stepFiles();
  }

  @Override
  public void writeOwnFiles(Model finished, Results results, Destination destination)
      throws IOException {
    if (output.atlas().isPresent()) {
      output.atlas().get().write(folder(config()), destination);
    }
  }

  @Override
  protected Optional<String> coordinateSystem() {
    return origin.system;
  }

  @Override
  public Optional<Diagram> structure() {
    return origin.structure;
  }
}
