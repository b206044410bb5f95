package org.thalweg.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.thalweg.calibration.Calibration;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.SearchPlots;
import org.thalweg.setup.Calibrations;

/** Searches for a project's best parameters, and writes the findings together with their run. */
public final class ProjectCalibration {
  /** What becomes of a search that is saved in the folder of results. */
  public enum Resume {
    /** It is set aside. */
    NO,
    /** It goes on with its own options, and is refused if it no longer fits. */
    YES,
    /** It goes on if it is the very search that is asked for, and is otherwise set aside. */
    IF_SAME
  }

  private final Project project;
  private final RunSettings settings;
  private final Notices notices;
  private final Monitor monitor;

  public ProjectCalibration(
      Project project, RunSettings settings, Notices notices, Monitor monitor) {
    this.project = Calibrations.trainable(project);
    this.settings = settings;
    this.notices = notices;
    this.monitor = monitor;
  }

  static Path state(Project project, RunSettings settings) {
    return settings.folder(project).resolve("calibration.state");
  }

  /**
   * Calibrates the project.
   *
   * @param overrides choices that win over the config's, and over those of a saved search
   */
  public ProjectRun.Finished run(Choices overrides, Resume asked) throws IOException {
    Path state = state(project, settings);
    Resume resume = Calibrations.resumes(project) ? Resume.YES : asked;
    Choices choices = resume == Resume.YES ? overrides.or(Choices.savedIn(state)) : overrides;
    choices =
        choices.withPrecision(
            choices.precision().map(wanted -> project.precision(wanted, notices)));
    Calibrations.Prepared prepared = Calibrations.prepare(project, choices, notices);
    // A folder that is in use, or cannot be written, is found before the search.
    Staging.of(state.resolveSibling(Summary.FILE)).close();
    Findings findings = search(prepared.estimation(), state, resume);

    Path folder = settings.folder(project);
    Function<String, Path> place =
        name ->
            prepared
                .place()
                .apply(name)
                .filter(unused -> settings.out().isEmpty())
                .orElse(folder.resolve(name));
    Map<Path, Findings.Content> files = new LinkedHashMap<>();
    new TreeMap<>(prepared.ownFiles().apply(findings.fit()))
        .forEach((name, text) -> files.put(place.apply(name), content(text)));
    monitor.searched(findings, List.copyOf(files.keySet()));
    prepared.logs().apply(findings.fit()).forEach((name, log) -> files.put(place.apply(name), log));
    findings.files().forEach((name, table) -> files.put(folder.resolve(name), table));
    SearchPlots.of(findings).forEach((name, svg) -> files.put(folder.resolve(name), content(svg)));
    return new ProjectRun(project, settings, notices)
        .monitor(monitor)
        .conclude(findings, prepared.days(), files, state)
        .run();
  }

  private Findings search(Estimation estimation, Path state, Resume resume) throws IOException {
    RunContext context = new RunContext(settings.threads(), notices);
    if (resume == Resume.IF_SAME && Files.exists(state)) {
      try {
        return estimation.run(context, monitor::searching, state, true);
      } catch (InputException refusal) {
        InputException.Problem problem = refusal.problems().get(0);
        if (!problem.file().equals(state) || Calibration.isRunning(state)) {
          throw refusal;
        }
      }
    }
    return estimation.run(context, monitor::searching, state, resume == Resume.YES);
  }

  private static Findings.Content content(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
