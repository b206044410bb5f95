package org.thalweg.python;

import java.io.IOException;
import java.util.Optional;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.io.MemoryFile;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.output.Simulation;
import org.thalweg.output.Summary;
import org.thalweg.report.Captions;
import org.thalweg.report.Report;
import org.thalweg.setup.Calibrations;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;

/** What the command leaves of a run: its report alone, or all of its files. */
final class Reports {
  private Reports() {}

  static Object write(Call call) throws IOException {
    Loaded loaded = call.loaded();
    RunSettings settings =
        new RunSettings(Optional.of(call.arguments().path("out")), call.context().threads(), true);
    return new ProjectRun(loaded.project(), settings, call.wholeLog())
        .parameters(loaded.vectors(call.arguments())[0])
        .monitor(call.monitor())
        .run()
        .files();
  }

  static Object page(Call call) throws IOException {
    Loaded loaded = call.loaded();
    ScoredDays days = Calibrations.scoredDays(loaded.project(), call.notices());
    return page(call, loaded.vectors(call.arguments())[0], days, Optional.empty());
  }

  /** Runs every domain, and returns the page. */
  static String page(Call call, double[] vector, ScoredDays days, Optional<Findings> search)
      throws IOException {
    Project project = call.loaded().project();
    Notices log = call.wholeLog();
    Report report = new Report();
    search.ifPresent(report::add);
    for (int domain = 0; domain < project.domains().size(); domain++) {
      Setup setup = project.domains().get(domain);
      try (Model model = setup.newModel(vector, call.context())) {
        report.watch(model);
        Results results = new Results(setup.results());
        Simulation.advance(model, setup.clock().steps(), results, call.monitor()::running);
        Summary summary = Summary.of(model, 0, results, days);
        String which = project.domains().size() == 1 ? "" : "Domain " + (domain + 1) + ": ";
        report.add(which + Captions.heading(summary), model, results, summary, days);
      }
    }
    String name = MemoryFile.plain(project.config().getFileName().toString());
    Notices shown = new Notices();
    log.entries().forEach(notice -> shown.add(Call.plain(notice)));
    return report.html(
        RunSettings.nameOf(project.config().resolveSibling(name.replaceAll("[<>]", ""))), shown);
  }
}
