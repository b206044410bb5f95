package org.thalweg.study;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.Calibration;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.io.MemoryFile;
import org.thalweg.model.Destination;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.output.Digests;
import org.thalweg.output.Json;
import org.thalweg.output.Leftovers;
import org.thalweg.output.ResultTable;
import org.thalweg.output.Simulation;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.Captions;
import org.thalweg.report.Report;
import org.thalweg.setup.Calibrations;

/** Runs each domain of a project, and writes all of its files or none. */
public final class ProjectRun {
  private final Interruption interruption = new Interruption();
  private final Project project;
  private final RunSettings settings;
  private final Notices notices;
  private final Map<String, Object> extraEntries = new LinkedHashMap<>();
  private final Map<Path, Findings.Content> extraFiles = new LinkedHashMap<>();
  private final Report report = new Report();
  private final List<Path> unstaged = new ArrayList<>();
  private Monitor monitor = Monitor.SILENT;
  private boolean patient;
  private Precision precision = Precision.DOUBLE;
  private double[] parameters;
  private ScoredDays days;
  private Path fromState;
  private Checkpoint start;
  private Path saveState;

  /**
   * What a project's run came to.
   *
   * @param extras the entries that a calibration added to the summary
   * @param files all that it wrote
   */
  public record Finished(List<Summary> domains, Map<String, Object> extras, List<Path> files) {}

  public ProjectRun(Project project, RunSettings settings, Notices notices) {
    this.project = project;
    this.settings = settings;
    this.notices = notices;
  }

  public ProjectRun monitor(Monitor listener) {
    monitor = listener;
    return this;
  }

  /** Computes the steps in another precision, if the family can. */
  public void precision(Precision wanted) {
    precision = project.precision(wanted, notices);
    if (precision == Precision.SINGLE) {
      extraEntries.put("precision", precision.word());
    }
  }

  /** Runs with these parameters in place of the configured ones. */
  public ProjectRun parameters(double[] values) {
    parameters = values.clone();
    return this;
  }

  /**
   * Makes this the run of a calibration's best parameters. Rather than fail after the search, it
   * waits for its folder.
   *
   * @param files further files, to be put in place together with the run's own
   * @param state the search's saved state
   */
  ProjectRun conclude(
      Findings findings, ScoredDays fitted, Map<Path, Findings.Content> files, Path state) {
    int count = project.domains().get(0).parameters().size();
    days = fitted;
    parameters = Arrays.copyOf(findings.fit().parameters(), count);
    extraEntries.putAll(findings.summary());
    extraFiles.putAll(files);
    unstaged.add(state);
    patient = true;
    if (settings.report()) {
      report.add(findings);
    }
    return this;
  }

  /** Starts from one checkpoint and ends with another. Either may be null. */
  public ProjectRun states(Path from, Path save) {
    fromState = from;
    saveState = save;
    return this;
  }

  public Finished run() throws IOException {
    requireRunnable(project);
    if (fromState != null || saveState != null) {
      project.setup();
    }
    if (days == null) {
      days = Calibrations.scoredDays(project, notices);
    }
    // Read first: taking the folder may finish a killed run, and so replace this very file.
    start = fromState == null ? null : Checkpoint.read(fromState);
    Path summary = settings.folder(project).resolve(Summary.FILE);
    if (!patient && Calibration.isRunning(ProjectCalibration.state(project, settings))) {
      throw Staging.busy(settings.folder(project));
    }
    try (Staging staging = patient ? Staging.whenFree(summary) : Staging.of(summary)) {
      return interruption.guard(staging, () -> stageAll(staging));
    }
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
    files.removeIf(MemoryFile::exists);
    return files;
  }

  private Finished stageAll(Staging staging) throws IOException {
    List<Path> inputs = inputFiles(project);
    if (fromState != null) {
      inputs.add(fromState);
    }
    Executor spare = settings.threads() > 1 ? job -> new Thread(job).start() : Runnable::run;
    CompletableFuture<Map<String, String>> digests =
        CompletableFuture.supplyAsync(() -> Digests.of(inputs), spare);
    List<Summary> summaries = new ArrayList<>();
    for (int domain = 0; domain < project.domains().size(); domain++) {
      summaries.add(stageDomain(domain, staging));
    }
    Path folder = settings.folder(project);
    for (Map.Entry<Path, Findings.Content> file : extraFiles.entrySet()) {
      try (OutputStream out =
          Files.newOutputStream(destination(staging, folder).stage(file.getKey()))) {
        file.getValue().writeTo(out);
      }
    }
    if (settings.report()) {
      String page = report.html(RunSettings.nameOf(project.config()), notices);
      Files.write(
          staging.stage(folder.resolve(Report.FILE)), page.getBytes(StandardCharsets.UTF_8));
    }
    Leftovers leftovers = leftovers(staging, inputs);
    stageSummaries(summaries, digests.join(), leftovers, staging);
    staging.keepPresent(inputs);
    staging.keepPresent(Stream.ofNullable(saveState).toList());
    List<Path> files = staging.commit();
    leftovers.report(notices);
    return new Finished(summaries, extraEntries, files);
  }

  /**
   * A checkpoint is the user's own, as is any file that this run reads. In a folder that a namelist
   * chose, other namelists may count on earlier files.
   */
  private Leftovers leftovers(Staging staging, List<Path> inputs) throws IOException {
    List<Path> written = new ArrayList<>(staging.targets());
    written.addAll(unstaged);
    for (int domain = 0; domain < project.domains().size(); domain++) {
      written.add(settings.folder(project, domain).resolve(Summary.FILE));
    }
    if (saveState != null) {
      written.remove(saveState.toAbsolutePath().normalize());
    }
    Set<Path> read = new HashSet<>();
    for (Path input : inputs) {
      read.add(real(input));
    }
    boolean ours = settings.out().isPresent() || project.domains().get(0).outputFolder().isEmpty();
    return new Leftovers(staging, written, file -> ours && !read.contains(real(file)));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException gone) {
      return file;
    }
  }

  private Summary stageDomain(int domain, Staging staging) throws IOException {
    Setup setup = project.domains().get(domain);
    Path folder = settings.folder(project, domain);
    // Staged first, so that a folder that cannot be written is found before a long run.
    Path table = staging.stage(sparingInputs(folder.resolve(ResultTable.FILE)));
    Path state = saveState == null ? null : staging.stage(sparingInputs(saveState));
    double[] values = parameters != null ? parameters : Parameter.values(setup.parameters());
    RunContext context = new RunContext(settings.threads(), notices);
    try (Model model = newModel(setup, values, context)) {
      if (start != null) {
        start.restore(model);
        start = null;
      }
      if (settings.report()) {
        report.watch(model);
      }
      int firstStep = model.step();
      DoubleConsumer progress =
          fraction -> {
            interruption.check();
            monitor.running(fraction);
          };
      progress.accept(0);
      Results results;
      try (ResultTable.Writer lines =
          new ResultTable(setup.results()).writer(table, fromState != null)) {
        results =
            Simulation.run(
                model,
                context,
                destination(staging, folder),
                lines,
                settings.report() ? Report.columnsShown(setup.results()) : Set.of(),
                progress);
      }
      if (state != null) {
        Files.write(state, Checkpoint.of(model).toBytes());
      }
      ScoredDays scored = scoredDays(results);
      Summary summary = Summary.of(model, firstStep, results, scored);
      if (settings.report()) {
        String which = project.domains().size() == 1 ? "" : "Domain " + (domain + 1) + ": ";
        report.add(which + Captions.heading(summary), model, results, summary, scored);
      }
      return summary;
    }
  }

  /** A run that lies outside its config's periods, as a forecast does, is scored whole. */
  private ScoredDays scoredDays(Results results) {
    return Summary.score(results, days.main().or(days.validation())).isEmpty()
        ? ScoredDays.ALL
        : days;
  }

  private Model newModel(Setup setup, double[] values, RunContext context) {
    try {
      return setup.newModel(values, context, precision);
    } catch (IllegalArgumentException refusal) {
      throw new InputException(project.config(), "", refusal.getMessage(), "change the parameters");
    }
  }

  private void stageSummaries(
      List<Summary> summaries, Map<String, String> inputs, Leftovers leftovers, Staging staging)
      throws IOException {
    Map<Path, Map<String, ?>> byFolder = new LinkedHashMap<>();
    for (int domain = 0; domain < summaries.size(); domain++) {
      byFolder.put(settings.folder(project, domain), summaries.get(domain).entries());
    }
    List<Path> domains = byFolder.keySet().stream().map(Path::getFileName).toList();
    Path top = settings.folder(project);
    // The project's own summary is written last, as its date is that of the whole run.
    byFolder.put(top, Objects.requireNonNullElse(byFolder.remove(top), Map.of("domains", domains)));
    for (Map.Entry<Path, Map<String, ?>> own : byFolder.entrySet()) {
      Map<String, Object> entries = Summary.heading();
      entries.put("config", project.config().normalize());
      entries.putAll(extraEntries);
      own.getValue().forEach(entries::putIfAbsent);
      entries.put("inputs", inputs);
      entries.put("notices", Summary.entries(notices));
      if (own.getKey().equals(top)) {
        entries.putAll(leftovers.entries());
      }
      Json.write(entries, staging.stage(own.getKey().resolve(Summary.FILE)));
    }
  }

  private Destination destination(Staging staging, Path folder) {
    return settings.out().isPresent() ? staging.within(folder) : staging;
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
}
