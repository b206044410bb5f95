package org.thalweg.python;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Gradient;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Raster;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.DatasetReply;
import org.thalweg.python.wire.SharedArray;
import org.thalweg.python.wire.TableReply;
import org.thalweg.report.SensitivityPlot;
import org.thalweg.study.inquiry.ProjectSensitivity;
import org.thalweg.study.inquiry.Subject;

/** Gradients and sensitivity analyses. Their options come as those of {@link Searches} do. */
final class Inquiries {
  private Inquiries() {}

  private static Subject subject(Call call, Project loaded, Configs memory) {
    Project project = Searches.project(call, loaded, memory);
    Arguments given = call.arguments();
    if (given.has("cotangent")) {
      return Subject.cotangent(project, memory.holdData(given.child("cotangent")), call.notices());
    }
    return given.has("mean")
        ? Subject.mean(project, given.text("mean"), Choices.NONE, call.notices())
        : Subject.objective(project, Choices.NONE, call.notices());
  }

  static Object gradient(Call call) {
    try (Configs memory = new Configs()) {
      Subject subject = subject(call, call.loaded().project(), memory);
      SearchSpace space = subject.space();
      double[] vector = vector(call, space.start());
      Gradient found = Gradient.of(subject.objective(), vector, space.searched(), call.context());
      List<Integer> searched = Arrays.stream(space.searched()).boxed().toList();
      double[] slopes = found.parameters();
      return Map.of(
          "objective", found.value(),
          "table",
              new TableReply("parameter")
                  .column("parameter", searched, space.names()::get)
                  .column("value", searched, at -> vector[at])
                  .column("gradient", searched, at -> slopes[at]),
          "searched",
              new TableReply("parameter")
                  .column("parameter", space.dimensions(), SearchSpace.Dimension::name)
                  .column(
                      "gradient",
                      space.dimensions(),
                      own -> own.indices().stream().mapToDouble(at -> slopes[at]).sum()),
          "stores", labelled(call, found.stores().get(0)),
          "cells", labelled(call, found.cells().get(0)));
    }
  }

  /** Returns where a calibration would start, with the values that the call or its set-up has. */
  private static double[] vector(Call call, double[] start) {
    double[] configured = Parameter.values(call.loaded().parameters());
    double[] wanted = call.loaded().vectors(call.arguments())[0];
    Parameter.check(call.loaded().parameters(), wanted);
    for (int i = 0; i < wanted.length; i++) {
      start[i] = wanted[i] == configured[i] ? start[i] : wanted[i];
    }
    for (int[] named :
        call.loaded().positions(call.arguments().child("parameters").texts("keys"))) {
      Arrays.stream(named).forEach(at -> start[at] = wanted[at]);
    }
    return start;
  }

  /** Labels values of the first domain. Those with one for each cell of a grid become maps. */
  private static DatasetReply labelled(Call call, Map<String, double[]> values) {
    DatasetReply reply = new DatasetReply();
    Sampler.Axes axes = new Sampler.Axes(reply);
    List<Grid> rasters = rasters(call.loaded().project().domains().get(0), values);
    new TreeMap<>(values)
        .forEach(
            (name, own) -> {
              Optional<Grid> map = rasters.stream().filter(g -> g.size() == own.length).findFirst();
              Grid grid = map.orElse(Grid.lanes(own.length));
              SharedArray array = call.allocate(Sampler.shape(grid).toArray());
              array.put(0, grid instanceof Raster cells ? cells.unpack(own, Double.NaN) : own);
              reply.variable(name, Map.of(), array, axes.of(grid));
            });
    return reply;
  }

  private static List<Grid> rasters(Setup setup, Map<String, double[]> values) {
    if (values.values().stream().allMatch(own -> own.length == 1)) {
      return List.of();
    }
    try (Model model = setup.newModel()) {
      return model.variables().stream()
          .map(Variable::grid)
          .filter(Raster.class::isInstance)
          .toList();
    }
  }

  static Object sensitivity(Call call) throws IOException {
    Arguments given = call.arguments();
    try (Configs memory = new Configs()) {
      ProjectSensitivity found =
          ProjectSensitivity.of(
              subject(call, call.loaded().configured(), memory),
              given.text("method").toLowerCase(Locale.ROOT),
              given.integer("budget", 0),
              given.whole("seed"),
              call.context(),
              (done, all, score) -> call.progress("Sampling", done, all, ""));
      TableReply table =
          TableReply.ofCsv(
              out -> {
                try (CsvWriter csv = new CsvWriter(out)) {
                  found.writeTable(csv);
                }
              });
      return Map.of(
          "table", table,
          "evaluations", found.sensitivity().runs(),
          "failed_trials", found.sensitivity().failures(),
          "chart", SensitivityPlot.of(found.sensitivity()));
    }
  }
}
