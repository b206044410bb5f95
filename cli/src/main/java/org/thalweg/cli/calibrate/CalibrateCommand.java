package org.thalweg.cli.calibrate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Findings;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.ProjectRun;
import org.thalweg.cli.RunOptions;
import org.thalweg.model.Destination;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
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
    Choices choices = resume ? overrides.or(Choices.savedIn(state)) : overrides;
    Calibrations.Job job = Calibrations.prepare(project, choices, console.notices());
    Findings findings;
    try (SearchProgress progress = new SearchProgress(console)) {
      findings =
          job.study()
              .run(new RunContext(options.threads(), console.notices()), progress, state, resume);
    }
    Map<String, String> texts = new TreeMap<>(job.ownFiles().apply(findings.fit()));
    FindingsText.print(findings, texts.keySet(), console.out());
    texts.putAll(Plots.of(findings));
    Map<String, Findings.Content> tables = new TreeMap<>(findings.files());
    tables.putAll(job.logs().apply(findings.fit()));
    int count = project.domains().get(0).parameters().size();
    return new ProjectRun(project, options, console)
        .parameters(Arrays.copyOf(findings.fit().parameters(), count))
        .summary(findings.summary())
        .calibration(findings)
        .files((folder, destination) -> write(tables, texts, folder, destination))
        .run();
  }

  private static void write(
      Map<String, Findings.Content> tables,
      Map<String, String> texts,
      Path folder,
      Destination destination)
      throws IOException {
    for (Map.Entry<String, String> file : texts.entrySet()) {
      Files.writeString(destination.stage(folder.resolve(file.getKey())), file.getValue());
    }
    for (Map.Entry<String, Findings.Content> file : tables.entrySet()) {
      try (OutputStream out =
          Files.newOutputStream(destination.stage(folder.resolve(file.getKey())))) {
        file.getValue().writeTo(out);
      }
    }
  }
}
