package org.thalweg.gridded.mhm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.DemandSum;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.model.Destination;
import org.thalweg.model.Fact;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Level;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;

/** One domain of an mHM set-up. */
public final class MhmSetup extends GriddedSetup {
  private final MhmConfig settings;
  private final MhmConfig.Domain domain;
  private final Processes processes;
  private final MhmOutput output;
  private final List<Path> files;

  MhmSetup(
      MhmConfig settings,
      MhmConfig.Domain domain,
      Processes processes,
      Plan plan,
      MhmOutput output,
      List<Path> files) {
    super(settings.files().main(), plan);
    this.settings = settings;
    this.domain = domain;
    this.processes = processes;
    this.output = output;
    this.files = files;
  }

  @Override
  public MhmSetup with(Plan other) {
    return new MhmSetup(settings, domain, processes, other, output, files);
  }

  /** Returns what the main namelist says. */
  public MhmConfig settings() {
    return settings;
  }

  public MhmConfig.Domain domain() {
    return domain;
  }

  /** Returns the namelist groups of the parameters, in the order of {@link #parameters()}. */
  public List<GlobalParameters.Section> parameterGroups() {
    return GlobalParameters.of(processes);
  }

  @Override
  public String family() {
    return "mhm";
  }

  /**
   * The cells' fields stand for the maps. Leaf area is left out, since a series of it follows the
   * period.
   */
  @Override
  public String identity() {
    Fingerprint print = fingerprint().add(family());
    print.add(Arrays.stream(settings.processCases(), 0, 10).asDoubleStream().toArray());
    MhmCellType type = (MhmCellType) plan().cellType();
    double[][] rows = plan().regionaliser().apply(Parameter.values(parameters()));
    for (CellField field :
        List.of(
            CellField.SEALED_SHARE,
            CellField.SATURATION,
            CellField.SLOW_FLOW_TIME,
            CellField.BASEFLOW_TIME)) {
      for (int row = 0; row < type.rows(field); row++) {
        // Rounded to single precision, so that a change in the order of a sum spoils no checkpoint.
        print.add(
            Arrays.stream(rows[type.row(field, 0, 0) + row]).map(value -> (float) value).toArray());
      }
    }
    return print.finish();
  }

  @Override
  public List<Path> inputFiles() {
    return Stream.of(files, addedFiles(), forcingFiles()).flatMap(List::stream).toList();
  }

  /** Adds the PET that the cells would use, which depends on the parameters. */
  @Override
  public List<Fact> inspect(Notices notices) {
    List<Fact> facts = new ArrayList<>(super.inspect(notices));
    if (!forcingFiles().isEmpty()) {
      Level cells = plan().cells();
      DemandSum demand =
          new DemandSum(
              (MhmCellType) plan().cellType(),
              plan().regionaliser().apply(Parameter.values(parameters())),
              clock());
      walkWeather(demand::add);
      double total =
          IntStream.range(0, cells.size())
              .mapToDouble(cell -> demand.total(cell) * cells.area(cell))
              .sum();
      facts.add(
          annual(
              "PET of the cells",
              total / cells.totalArea(),
              (double) clock().steps() * clock().stepSeconds()));
    }
    return facts;
  }

  @Override
  public Optional<Path> outputFolder() {
    return Optional.of(output.folder());
  }

  @Override
  public List<FieldFile> fieldFiles() {
    return output.fieldFiles();
  }

  @Override
  public void writeOwnFiles(Model finished, Results results, Destination destination)
      throws IOException {
    output.writeDischarge(results, destination);
    if (settings.restart().write()) {
      output.writeRestart(finished, plan(), destination);
    }
  }
}
