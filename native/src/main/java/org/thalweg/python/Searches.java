package org.thalweg.python;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.model.Precision;
import org.thalweg.model.Project;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.TableReply;
import org.thalweg.setup.Calibrations;
import org.thalweg.study.Monitor;
import org.thalweg.study.ProjectCalibration;
import org.thalweg.study.RunSettings;

/** Calibrations. Their options come as the {@code calibration} block of a changed config. */
final class Searches {
  private Searches() {}

  /** Returns a project with the config that the call brings, if it brings one. */
  static Project project(Call call, Project loaded, Configs memory) {
    return call.arguments().has("config")
        ? new Project(memory.hold(call.arguments()), loaded.domains())
        : loaded;
  }

  static Choices choices(Call call) {
    Optional<Precision> precision =
        call.arguments().optionalText("precision").map(word -> Runs.precision(call));
    return Choices.NONE.withPrecision(precision);
  }

  static Object calibrate(Call call) throws IOException {
    Arguments given = call.arguments();
    try (Configs memory = new Configs()) {
      Project project = project(call, call.loaded().project(), memory);
      Calibrations.Prepared prepared = Calibrations.prepare(project, choices(call), call.notices());
      Findings findings;
      if (given.has("out")) {
        findings = inFolder(call, project);
      } else {
        Estimation estimation = prepared.estimation();
        if (given.has("function")) {
          estimation = estimation.judgedBy(inPython(call, given.text("function")));
        }
        findings = estimation.run(call.context(), call.monitor()::searching, null, false);
      }
      double[] best = Arrays.copyOf(findings.fit().parameters(), call.loaded().parameters().size());
      return Map.of(
          "summary", findings.summary(),
          "vector", best,
          "tables", tables(findings.files()),
          "files", prepared.ownFiles().apply(findings.fit()),
          "report", Reports.page(call, best, prepared.days(), Optional.of(findings)));
    }
  }

  /** Returns the tables among a command's files, by their names less {@code .csv}. */
  static Map<String, TableReply> tables(Map<String, Findings.Content> files) throws IOException {
    Map<String, TableReply> tables = new LinkedHashMap<>();
    for (Map.Entry<String, Findings.Content> file : files.entrySet()) {
      if (file.getKey().endsWith(".csv")) {
        tables.put(file.getKey().replace(".csv", ""), TableReply.ofCsv(file.getValue()));
      }
    }
    return tables;
  }

  private static Findings inFolder(Call call, Project project) throws IOException {
    List<Findings> found = new ArrayList<>();
    Monitor bar = call.monitor();
    Monitor monitor =
        new Monitor() {
          @Override
          public void searching(int done, int budget, OptionalDouble score) {
            bar.searching(done, budget, score);
          }

          @Override
          public void searched(Findings findings, Collection<Path> parameterFiles) {
            found.add(findings);
          }

          @Override
          public void running(double fraction) {
            bar.running(fraction);
          }
        };
    RunSettings settings =
        new RunSettings(Optional.of(call.arguments().path("out")), call.context().threads(), true);
    ProjectCalibration.Resume resume =
        call.arguments().flag("resume")
            ? ProjectCalibration.Resume.YES
            : ProjectCalibration.Resume.NO;
    new ProjectCalibration(project, settings, call.wholeLog(), monitor).run(choices(call), resume);
    return found.get(0);
  }

  /** Asks Python for each value. The observations of each period are sent once, under a number. */
  private static Criterion inPython(Call call, String name) {
    IdentityHashMap<Observations, Integer> numbers = new IdentityHashMap<>();
    return Criterion.of(
        name,
        observations -> {
          int number;
          synchronized (numbers) {
            if (numbers.putIfAbsent(observations, numbers.size()) == null) {
              List<?> gauges =
                  observations.gauges().stream()
                      .map(gauge -> List.of(gauge.name(), gauge.dates(), gauge.observed()))
                      .toList();
              call.ask(Map.of("gauges", gauges));
            }
            number = numbers.get(observations);
          }
          return run ->
              call.ask(Map.of("period", number, "flows", List.of(run.flows()))).number("value");
        });
  }
}
