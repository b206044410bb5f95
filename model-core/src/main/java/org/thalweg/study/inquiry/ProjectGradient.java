package org.thalweg.study.inquiry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.calibration.Gradient;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.output.field.StillFields;
import org.thalweg.setup.calibration.CalibrationBlock;

/** The gradient of a subject at the values from which its calibration would start. */
public record ProjectGradient(Subject subject, Gradient gradient) {

  /** The derivative by one parameter. */
  public record Entry(String parameter, double value, double gradient) {}

  public static ProjectGradient of(Subject subject, RunContext context) {
    try {
      return new ProjectGradient(
          subject,
          Gradient.of(
              subject.objective(), subject.space().start(), subject.space().searched(), context));
    } catch (IllegalArgumentException e) {
      throw CalibrationBlock.blame(subject.project().config(), "", e);
    }
  }

  public List<Entry> entries() {
    double[] values = subject.space().start();
    return Arrays.stream(subject.space().searched())
        .mapToObj(
            i -> new Entry(subject.space().names().get(i), values[i], gradient.parameters()[i]))
        .toList();
  }

  /**
   * Writes the tables, the maps and the summary.
   *
   * @param read the files that were read besides the project's own
   */
  public List<Path> write(Path folder, List<Path> read, Notices notices) throws IOException {
    try (Answers answers = new Answers(subject.project(), read, folder)) {
      answers.table(
          "gradient.csv",
          csv -> {
            csv.texts(List.of("parameter", "value", "gradient")).endRow();
            for (Entry entry : entries()) {
              csv.text(entry.parameter).number(entry.value).number(entry.gradient).endRow();
            }
          });
      List<Setup> domains = subject.project().domains();
      for (int domain = 0; domain < domains.size(); domain++) {
        String suffix = domains.size() == 1 ? "" : "_domain_" + (domain + 1);
        writeDomain(domain, suffix, answers, notices);
      }
      Map<String, Object> entries = new LinkedHashMap<>();
      entries.put("objective", gradient.value());
      entries.put("objective_name", subject.name());
      return answers.commit(entries, notices);
    }
  }

  private void writeDomain(int domain, String suffix, Answers answers, Notices notices)
      throws IOException {
    Setup setup = subject.project().domains().get(domain);
    Map<String, double[]> stores = new TreeMap<>(gradient.stores().get(domain));
    Map<String, double[]> cells = new TreeMap<>(gradient.cells().get(domain));
    if (stores.isEmpty() && cells.isEmpty()) {
      notices.note("without an adjoint there are no derivatives by the initial stores");
      return;
    }
    Map<String, Variable> variables = new LinkedHashMap<>();
    double[] values = Arrays.copyOf(subject.space().start(), setup.parameters().size());
    try (Model model = setup.newModel(values, RunContext.serial())) {
      model.variables().forEach(variable -> variables.put(variable.name(), variable));
    }
    answers.table("gradient_stores" + suffix + ".csv", csv -> writeStores(stores, variables, csv));
    int size = cells.values().stream().mapToInt(map -> map.length).max().orElse(0);
    Optional<Raster> raster =
        variables.values().stream()
            .filter(
                variable ->
                    size == 0
                        ? stores.containsKey(variable.name())
                        : variable.grid().size() == size)
            .map(Variable::grid)
            .filter(Raster.class::isInstance)
            .map(Raster.class::cast)
            .findFirst();
    if (raster.isPresent()) {
      writeMaps(
          setup,
          raster.get(),
          cells,
          stores,
          variables,
          answers.stage("gradient" + suffix + ".nc"));
    }
  }

  /** A store on a grid gets one row, for the same change in every cell. */
  private static void writeStores(
      Map<String, double[]> stores, Map<String, Variable> variables, CsvWriter csv)
      throws IOException {
    csv.texts(List.of("store", "index", "gradient")).endRow();
    for (Map.Entry<String, double[]> store : stores.entrySet()) {
      double[] values = store.getValue();
      Variable variable = variables.get(store.getKey());
      if (values.length == 1 || (variable != null && variable.grid() instanceof Raster)) {
        csv.text(store.getKey()).plain("").number(Arrays.stream(values).sum()).endRow();
        continue;
      }
      for (int i = 0; i < values.length; i++) {
        csv.text(store.getKey()).plain(Integer.toString(i)).number(values[i]).endRow();
      }
    }
  }

  private void writeMaps(
      Setup setup,
      Raster raster,
      Map<String, double[]> cells,
      Map<String, double[]> stores,
      Map<String, Variable> variables,
      Path path)
      throws IOException {
    Map<String, String> units = new LinkedHashMap<>();
    if (setup instanceof GriddedSetup grid) {
      grid.plan().cellType().parameters().forEach(each -> units.put(each.name(), each.units()));
    }
    variables.forEach((name, variable) -> units.put(name, variable.units()));
    List<FieldFile.Field> fields = new ArrayList<>();
    List<double[]> maps = new ArrayList<>();
    for (boolean initial : new boolean[] {false, true}) {
      (initial ? stores : cells)
          .forEach(
              (name, map) -> {
                if (map.length == raster.size()) {
                  fields.add(field(name, initial, units.getOrDefault(name, "")));
                  maps.add(map);
                }
              });
    }
    Optional<FieldFile> like =
        setup.fieldFiles().stream()
            .filter(file -> file.raster().extent().equals(raster.extent()))
            .findFirst();
    StillFields.write(
        new FieldFile(
            path,
            raster,
            like.flatMap(FieldFile::coordinates),
            fields,
            new FieldFile.Schedule(0, FieldFile.Period.RUN, 0, FieldFile.Stamp.END),
            new FieldFile.Encoding(true, 0),
            Map.of("title", "Derivatives of the objective (" + subject.name() + ") in each cell"),
            setup.geography().system()),
        maps,
        path);
  }

  /** The units are left open where the objective has some of its own. */
  private FieldFile.Field field(String name, boolean initial, String units) {
    boolean pure = subject.objective().score(0) == 1 && !units.isEmpty();
    return new FieldFile.Field(
        (initial ? "by_initial_" : "by_") + name.replaceAll("[^A-Za-z0-9_]", "_"),
        "derivative of the objective by the cell's " + (initial ? "initial " : "") + name,
        !pure ? "" : units.equals("1") ? "1" : "(" + units + ")-1",
        name,
        true);
  }
}
