package org.thalweg.cli.calibrate;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.thalweg.calibration.Choices;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.PrecisionOption;
import org.thalweg.cli.RunOptions;
import org.thalweg.model.Project;
import org.thalweg.study.ProjectCalibration;
import org.thalweg.study.ProjectCalibration.Resume;
import org.thalweg.study.RunSettings;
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

  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;
  @Mixin private SearchOptions search;
  @Mixin private PrecisionOption precision;

  @Option(
      names = "--resume",
      description =
          "Continue the search that was saved in the folder of results, with its options.")
  private boolean resume;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    calibrate(
        config.load(console.loading(options.settings().threads(), console.notices())),
        options.settings(),
        search.choices().withPrecision(precision.chosen()),
        resume,
        console);
    return ExitCode.OK;
  }

  /** Calibrates a project, showing its progress and findings. */
  public static void calibrate(
      Project project, RunSettings settings, Choices overrides, boolean resume, Console console)
      throws IOException {
    try (SearchDisplay display = new SearchDisplay(console)) {
      ProjectCalibration calibration =
          new ProjectCalibration(project, settings, console.notices(), display);
      display.print(project, settings, calibration.run(overrides, resume ? Resume.YES : Resume.NO));
    }
  }
}
