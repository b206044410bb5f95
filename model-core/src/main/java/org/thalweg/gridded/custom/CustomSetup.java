package org.thalweg.gridded.custom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.Destination;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fact;
import org.thalweg.model.FieldFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.StepFile;

/** The set-up of a {@code model: gridded} file. */
final class CustomSetup extends GriddedSetup {

  /**
   * What the config says beyond the plan.
   *
   * @param identity a digest of the cell, the formulas and their maps
   * @param system the coordinate system of the maps
   * @param byArea whether the forcing is remapped straight to level 1
   * @param readings the other ways to read its maps that make a difference
   * @param reload loads the config again in one of those ways
   */
  record Origin(
      String identity,
      List<Path> files,
      Optional<Diagram> structure,
      Optional<String> system,
      boolean byArea,
      Set<Reading> readings,
      Function<Reading, CustomSetup> reload) {}

  private final Origin origin;
  private final OutputBlock output;
  private final Map<String, Optional<Setup>> heirs = new ConcurrentHashMap<>();

  CustomSetup(Path config, Plan plan, Origin origin, OutputBlock output) {
    super(config, plan);
    this.origin = origin;
    this.output = output;
  }

  @Override
  protected GriddedSetup with(Plan other) {
    return new CustomSetup(config(), other, origin, output);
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

  /** A state of the first release fits if the cells and rivers of the uncut map are the same. */
  @Override
  public Optional<Setup> heirTo(String saved) {
    if (identity().equals(saved)) {
      return Optional.of(this);
    }
    return heirs.computeIfAbsent(saved, this::findHeir);
  }

  private Optional<Setup> findHeir(String saved) {
    try {
      CustomSetup uncut =
          origin.readings.contains(Reading.UNCUT) ? origin.reload.apply(Reading.UNCUT) : this;
      String shape = uncut.fingerprint().finish();
      boolean fits =
          uncut.identity().equals(saved)
              || origin.readings.stream()
                  .filter(reading -> !reading.isOnGround())
                  .map(origin.reload)
                  .anyMatch(
                      former ->
                          former.identity().equals(saved)
                              && former.fingerprint().finish().equals(shape));
      return fits ? Optional.of(uncut) : Optional.empty();
    } catch (InputException neverRan) {
      return Optional.empty();
    }
  }

  @Override
  public List<Path> inputFiles() {
    return Stream.of(List.of(config()), origin.files, addedFiles(), forcingFiles())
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
