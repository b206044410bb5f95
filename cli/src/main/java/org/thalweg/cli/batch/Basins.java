package org.thalweg.cli.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.Choices;
import org.thalweg.cli.Console;
import org.thalweg.cli.ProjectRun;
import org.thalweg.cli.RunOptions;
import org.thalweg.cli.calibrate.CalibrateCommand;
import org.thalweg.model.Project;
import org.thalweg.output.Digests;
import org.thalweg.output.Version;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Setups;

/** One job for each config: the run or the calibration that the single command would do. */
final class Basins extends Batch {
  private final Request request;
  private final List<Path> configs;
  private final List<String> names;

  Basins(Request request) {
    this.request = request;
    this.configs = request.configs().stream().map(Path::of).toList();
    this.names = JobNames.of(configs);
  }

  @Override
  int size() {
    return configs.size();
  }

  @Override
  Path config(int number) {
    return configs.get(number);
  }

  @Override
  Job job(int number) {
    return new Job(
        List.of(names.get(number)),
        recipe(number),
        folder(number).resolve("job.json"),
        () -> load(number));
  }

  private Path folder(int number) {
    return Path.of(request.out(), names.get(number));
  }

  private String recipe(int number) {
    return "thalweg "
        + Version.number()
        + (request.calibrate() ? " calibrate " : " run ")
        + config(number)
        + (request.budget() == null ? "" : " --budget " + request.budget())
        + (request.seed() == null ? "" : " --seed " + request.seed())
        + (request.report() ? "" : " --no-report");
  }

  private Job.Loaded load(int number) {
    Console console = Console.silent();
    Project project = Setups.load(config(number), console.notices());
    return new Job.Loaded(
        Digests.of(ProjectRun.inputFiles(project)),
        threads -> run(number, project, threads, console));
  }

  private Job.Done run(int number, Project project, int threads, Console console)
      throws IOException {
    RunOptions options = RunOptions.of(folder(number), threads, request.report());
    Choices choices = Choices.of(null, null, request.budget(), request.seed());
    ProjectRun.Finished finished =
        request.calibrate() || Calibrations.requested(project)
            ? CalibrateCommand.calibrate(project, options, choices, false, console)
            : new ProjectRun(project, options, console).run();
    List<Scores> gauges =
        finished.domains().stream().flatMap(domain -> domain.scores().values().stream()).toList();
    Line line = Line.done(names.get(number), gauges, finished.extras());
    return new Job.Done(List.of(line), finished.files());
  }
}
