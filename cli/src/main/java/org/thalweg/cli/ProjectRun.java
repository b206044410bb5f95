package org.thalweg.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Destination;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.output.Digests;
import org.thalweg.output.Json;
import org.thalweg.output.ResultTable;
import org.thalweg.output.Simulation;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.Report;

/** Runs each domain of a project, writes all of its files or none, and prints what it came to. */
public final class ProjectRun {
  private final Interruption interruption = new Interruption();
  private final Project project;
  private final RunOptions options;
  private final Console console;
  private final Map<String, Object> extraEntries = new LinkedHashMap<>();
  private final List<ExtraFiles> extraFiles = new ArrayList<>();
  private final Report report = new Report();
  private double[] parameters;
  private Path fromState;
  private Path saveState;

  /** Further files, to be put in place together with the run's own. */
  public interface ExtraFiles {
    /** Stages files in the project's folder of results. */
    void write(Path folder, Destination destination) throws IOException;
  }

  /**
   * What a project's run came to.
   *
   * @param extras the entries given to {@link ProjectRun#summary}
   * @param files all that it wrote
   */
  public record Finished(List<Summary> domains, Map<String, Object> extras, List<Path> files) {}

  public ProjectRun(Project project, RunOptions options, Console console) {
    this.project = project;
    this.options = options;
    this.console = console;
  }

  /** Runs with these parameters in place of the configured ones. */
  public ProjectRun parameters(double[] values) {
    parameters = values.clone();
    return this;
  }

  /** Adds numbers, text, lists or maps to the top level of {@code summary.json}. */
  public ProjectRun summary(Map<String, ?> entries) {
    extraEntries.putAll(entries);
    return this;
  }

  public ProjectRun files(ExtraFiles files) {
    extraFiles.add(files);
    return this;
  }

  /** Shows in the report the calibration that found the parameters. */
  public ProjectRun calibration(Findings findings) {
    if (options.report()) {
      report.add(findings);
    }
    return this;
  }

  /** Starts from one checkpoint and ends with another. Either may be null. */
  ProjectRun states(Path from, Path save) {
    fromState = from;
    saveState = save;
    return this;
  }

  public Finished run() throws IOException {
    requireRunnable(project);
    if (fromState != null || saveState != null) {
      project.setup();
    }
    Finished finished;
    try (Staging staging = new Staging()) {
      finished = interruption.guard(staging, () -> stageAll(staging));
    }
    print(finished.domains);
    return finished;
  }

  /** Refuses a project that only a coupler can drive. */
  public static void requireRunnable(Project project) {
    if (project.domains().get(0).clock().isOpen()) {
      throw new InputException(
          project.config(),
          "key 'forcing'",
          "a coupler supplies this model's forcing, so it cannot run by itself",
          "name a forcing file, or drive the model through BMI");
    }
  }

  /** Returns the config and every file that its domains read. */
  public static List<Path> inputFiles(Project project) {
    List<Path> files = new ArrayList<>();
    if (Files.isRegularFile(project.config())) {
      files.add(project.config());
    }
    project.domains().forEach(setup -> files.addAll(setup.inputFiles()));
    return files;
  }

  private Finished stageAll(Staging staging) throws IOException {
    List<Path> inputs = inputFiles(project);
    if (fromState != null) {
      inputs.add(fromState);
    }
    Executor spare = options.threads() > 1 ? job -> new Thread(job).start() : Runnable::run;
    CompletableFuture<Map<String, String>> digests =
        CompletableFuture.supplyAsync(() -> Digests.of(inputs), spare);
    List<Summary> summaries = new ArrayList<>();
    for (int domain = 0; domain < project.domains().size(); domain++) {
      summaries.add(stageDomain(domain, staging));
    }
    Path folder = options.folder(project);
    for (ExtraFiles files : extraFiles) {
      files.write(folder, destination(staging, folder));
    }
    if (options.report()) {
      String page = report.html(RunOptions.nameOf(project.config()), console.notices());
      Files.write(
          staging.stage(folder.resolve(Report.FILE)), page.getBytes(StandardCharsets.UTF_8));
    } else if (Files.exists(folder.resolve(Report.FILE))) {
      console.notices().note(folder.resolve(Report.FILE) + " still shows an earlier run");
    }
    stageSummaries(summaries, digests.join(), staging);
    return new Finished(summaries, extraEntries, staging.commit());
  }

  private Summary stageDomain(int domain, Staging staging) throws IOException {
    Setup setup = project.domains().get(domain);
    Path folder = options.folder(project, domain);
    // Staged first, so that a folder that cannot be written is found before a long run.
    Path table = staging.stage(sparingInputs(folder.resolve(ResultTable.FILE)));
    Path state = saveState == null ? null : staging.stage(sparingInputs(saveState));
    double[] values = parameters != null ? parameters : Parameter.values(setup.parameters());
    RunContext context = new RunContext(options.threads(), console.notices());
    try (Model model = newModel(setup, values, context);
        ProgressBar bar = console.progress("Running")) {
      if (fromState != null) {
        Checkpoint.read(fromState).restore(model);
      }
      if (options.report()) {
        report.watch(model);
      }
      int firstStep = model.step();
      DoubleConsumer progress = bar.andThen(fraction -> interruption.check());
      Results results = Simulation.run(model, context, destination(staging, folder), progress);
      new ResultTable(setup.results()).write(results, fromState != null, table);
      if (state != null) {
        Files.write(state, Checkpoint.of(model).toBytes());
      }
      Summary summary = Summary.of(model, firstStep, results);
      if (options.report()) {
        String which = project.domains().size() == 1 ? "" : "Domain " + (domain + 1) + ": ";
        report.add(which + SummaryText.heading(summary), model, results, summary);
      }
      return summary;
    }
  }

  private Model newModel(Setup setup, double[] values, RunContext context) {
    try {
      return setup.newModel(values, context);
    } catch (IllegalArgumentException refusal) {
      throw new InputException(project.config(), "", refusal.getMessage(), "change the parameters");
    }
  }

  private void stageSummaries(List<Summary> summaries, Map<String, String> inputs, Staging staging)
      throws IOException {
    Map<Path, Map<String, ?>> byFolder = new LinkedHashMap<>();
    for (int domain = 0; domain < summaries.size(); domain++) {
      byFolder.put(options.folder(project, domain), summaries.get(domain).entries());
    }
    List<Path> domains = byFolder.keySet().stream().map(Path::getFileName).toList();
    byFolder.putIfAbsent(options.folder(project), Map.of("domains", domains));
    for (Map.Entry<Path, Map<String, ?>> own : byFolder.entrySet()) {
      Map<String, Object> entries = Summary.heading();
      entries.put("config", project.config().normalize());
      entries.putAll(extraEntries);
      own.getValue().forEach(entries::putIfAbsent);
      entries.put("inputs", inputs);
      entries.put("notices", Summary.entries(console.notices()));
      Json.write(entries, staging.stage(own.getKey().resolve(Summary.FILE)));
    }
  }

  private Destination destination(Staging staging, Path folder) {
    return options.out().isPresent() ? staging.within(folder) : staging;
  }

  /** Refuses to write over an input, as when a reach routes an earlier run's results. */
  private Path sparingInputs(Path target) throws IOException {
    if (Files.exists(target)) {
      for (Path input : inputFiles(project)) {
        if (Files.isSameFile(input, target)) {
          throw new InputException(
              target, "", "the run reads this file, and would replace it", "write elsewhere");
        }
      }
    }
    return target;
  }

  private String name(int domain) {
    String name = RunOptions.nameOf(project.config());
    return project.domains().size() == 1 ? name : name + ", domain " + (domain + 1);
  }

  private void print(List<Summary> summaries) {
    for (int domain = 0; domain < summaries.size(); domain++) {
      SummaryText.print(name(domain), summaries.get(domain), console.out());
      console.out().println("Results are in " + options.folder(project, domain).normalize());
      if (domain + 1 < summaries.size()) {
        console.out().println();
      }
    }
    if (saveState != null) {
      console.out().println("The final state is in " + saveState);
    }
  }
}
