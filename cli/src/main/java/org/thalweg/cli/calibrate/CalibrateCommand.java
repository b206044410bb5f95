package org.thalweg.cli.calibrate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.ProjectRun;
import org.thalweg.cli.RunOptions;
import org.thalweg.model.Destination;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.report.SearchPlots;
import org.thalweg.setup.Calibrations;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Searches for the best parameters, and then runs them as {@code run} would. */
@Command(
    name = "calibrate",
    description = "Fit a model's parameters to its observations, and run the best ones.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg calibrate examples/mhm --budget 2000 --out fit",
      "  thalweg calibrate examples/mnished/params.yml --method mcmc --budget 40000",
      "  thalweg calibrate basin.yml --validation 2003-01-01/2004-12-31",
      "  thalweg calibrate examples/mhm --out fit --resume"
    })
public final class CalibrateCommand implements Callable<Integer> {
  private static final String STATE_FILE = "calibration.state";

  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;
  @Mixin private SearchOptions search;

  @Option(
      names = "--resume",
      description =
          "Continue the search that was saved in the folder of results, with its options.")
  private boolean resume;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    calibrate(config.load(console.notices()), options, search.choices(), resume, console);
    return ExitCode.OK;
  }

  /**
   * Calibrates a project, and writes the findings together with the results of the best run.
   *
   * @param overrides choices that win over the config's, and over those of a saved search
   */
  public static ProjectRun.Finished calibrate(
      Project project, RunOptions options, Choices overrides, boolean resume, Console console)
      throws IOException {
    Path state = options.folder(project).resolve(STATE_FILE);
    boolean resuming = resume || Calibrations.resumes(project);
    Choices choices = resuming ? overrides.or(Choices.savedIn(state)) : overrides;
    Calibrations.Job job = Calibrations.prepare(project, choices, console.notices());
    Findings findings;
    try (SearchProgress progress = new SearchProgress(console)) {
      RunContext context = new RunContext(options.threads(), console.notices());
      findings = job.study().run(context, progress, state, resuming);
    }
    Map<Path, Findings.Content> files = new LinkedHashMap<>();
    Path folder = options.folder(project);
    Function<String, Path> place =
        name ->
            job.place()
                .apply(name)
                .filter(unused -> options.out().isEmpty())
                .orElse(folder.resolve(name));
    new TreeMap<>(job.ownFiles().apply(findings.fit()))
        .forEach((name, text) -> files.put(place.apply(name), content(text)));
    FindingsText.print(findings, files.keySet(), console.out());
    job.logs().apply(findings.fit()).forEach((name, log) -> files.put(place.apply(name), log));
    findings.files().forEach((name, table) -> files.put(folder.resolve(name), table));
    SearchPlots.of(findings).forEach((name, svg) -> files.put(folder.resolve(name), content(svg)));
    int count = project.domains().get(0).parameters().size();
    return new ProjectRun(project, options, console)
        .parameters(Arrays.copyOf(findings.fit().parameters(), count))
        .summary(findings.summary())
        .calibration(findings)
        .files((unused, destination) -> write(files, destination))
        .run();
  }

  private static Findings.Content content(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void write(Map<Path, Findings.Content> files, Destination destination)
      throws IOException {
    for (Map.Entry<Path, Findings.Content> file : files.entrySet()) {
      try (OutputStream out = Files.newOutputStream(destination.stage(file.getKey()))) {
        file.getValue().writeTo(out);
      }
    }
  }
}
