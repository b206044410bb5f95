package org.thalweg.study.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.thalweg.analysis.Scores;
import org.thalweg.calibration.Choices;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.output.Digests;
import org.thalweg.output.Version;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Setups;
import org.thalweg.study.Monitor;
import org.thalweg.study.ProjectCalibration;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;

/** One job for each config: the run or the calibration that the single command would do. */
final class Basins extends Batch {
  private final ConfigsRequest request;
  private final List<Path> configs;
  private final List<String> names;

  Basins(ConfigsRequest request) {
    this.request = request;
    this.configs = request.configs().stream().map(Path::of).toList();
    this.names = JobNames.of(configs);
  }

  @Override
  public int size() {
    return configs.size();
  }

  @Override
  protected Path config(int number) {
    return configs.get(number);
  }

  @Override
  protected Job job(int number) {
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
    Notices notices = new Notices();
    Project project = Setups.load(config(number), notices);
    return new Job.Loaded(
        Digests.of(ProjectRun.inputFiles(project)),
        threads -> run(number, project, threads, notices));
  }

  private Job.Done run(int number, Project project, int threads, Notices notices)
      throws IOException {
    RunSettings settings = new RunSettings(Optional.of(folder(number)), threads, request.report());
    Choices choices = Choices.of(null, null, request.budget(), request.seed());
    ProjectRun.Finished finished =
        request.calibrate() || Calibrations.requested(project)
            ? new ProjectCalibration(project, settings, notices, Monitor.SILENT)
                .run(choices, ProjectCalibration.Resume.IF_SAME)
            : new ProjectRun(project, settings, notices).run();
    List<Scores> gauges =
        finished.domains().stream().flatMap(domain -> domain.scores().values().stream()).toList();
    List<Scores> validation =
        finished.domains().stream()
            .flatMap(domain -> domain.validation().values().stream())
            .toList();
    JobRow line = JobRow.done(names.get(number), gauges, validation, finished.extras());
    return new Job.Done(List.of(line), finished.files());
  }
}
