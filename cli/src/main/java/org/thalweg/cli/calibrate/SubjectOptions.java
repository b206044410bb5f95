package org.thalweg.cli.calibrate;

import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.cli.Console;
import org.thalweg.cli.Count;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.study.RunSettings;
import org.thalweg.study.inquiry.Subject;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of the commands that ask what the parameters do to a number. */
final class SubjectOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: one named as this command, in a run's.")
  private Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "The most threads to use; results do not depend on it. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "An objective of calibrate. Default: the config's.")
  private String objective;

  @Option(
      names = "--mean",
      paramLabel = "RESULT",
      description = "Take the mean of this result for the objective. It needs no observations.")
  private String mean;

  @Option(
      names = "--period",
      paramLabel = "FIRST/LAST",
      converter = SearchOptions.Days.class,
      description = "The days that count. Default: those that calibrate would fit.")
  private DayRange period;

  int threads() {
    return threads;
  }

  RunContext context(Console console) {
    return new RunContext(threads, console.notices());
  }

  Path folder(Project project) {
    return out != null
        ? out
        : new RunSettings(Optional.empty(), threads, false).folder(project).resolve(command.name());
  }

  /** Tells whether any option says what the subject is. */
  boolean chooses() {
    return objective != null || mean != null || period != null;
  }

  Subject subject(Project project, Notices notices) {
    if (objective != null && mean != null) {
      throw new ParameterException(command.commandLine(), "Give either --objective or --mean");
    }
    Choices choices =
        Choices.of(null, objective, null, null).withPeriod(Optional.ofNullable(period));
    return mean == null
        ? Subject.objective(project, choices, notices)
        : Subject.mean(project, mean, choices, notices);
  }
}
