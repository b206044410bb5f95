package org.thalweg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.thalweg.calibration.Choices;
import org.thalweg.cli.calibrate.CalibrateCommand;
import org.thalweg.model.InputException;
import org.thalweg.model.Project;
import org.thalweg.setup.Calibrations;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run a model, and print its scores and water balance.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg run examples/mhm --out results",
      "  thalweg run my_mhm_project -p FinalParam.nml",
      "  thalweg run hindcast.yml --save-state today.state",
      "  thalweg run forecast.yml --from-state today.state"
    })
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;
  @Mixin private PrecisionOption precision;

  @Option(
      names = "--from-state",
      paramLabel = "FILE",
      description = "Start at the date and in the state of this checkpoint.")
  private Path fromState;

  @Option(
      names = "--save-state",
      paramLabel = "FILE",
      description = "Write a checkpoint at the end of the run.")
  private Path saveState;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    Project project = config.load(console.loading(options.settings().threads(), console.notices()));
    if (!Calibrations.requested(project)) {
      run(project, options.settings(), console);
    } else if (fromState == null && saveState == null) {
      CalibrateCommand.calibrate(
          project,
          options.settings(),
          Choices.NONE.withPrecision(precision.chosen()),
          false,
          console);
    } else {
      throw new InputException(
          project.config(),
          "key 'optimize'",
          "a calibration neither starts from a checkpoint nor leaves one",
          "turn optimize off, or leave out --from-state and --save-state");
    }
    return ExitCode.OK;
  }

  private void run(Project project, RunSettings settings, Console console) throws IOException {
    try (RunDisplay display = new RunDisplay(console)) {
      ProjectRun run = new ProjectRun(project, settings, console.notices());
      precision.chosen().ifPresent(run::precision);
      display.print(project, settings, run.monitor(display).states(fromState, saveState).run());
    }
    if (saveState != null) {
      console.out().println("The final state is in " + saveState);
    }
  }
}
