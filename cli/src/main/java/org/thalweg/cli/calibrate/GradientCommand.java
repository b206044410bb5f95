package org.thalweg.cli.calibrate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.thalweg.cli.Columns;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.model.Project;
import org.thalweg.setup.Calibrations;
import org.thalweg.study.inquiry.ProjectGradient;
import org.thalweg.study.inquiry.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Differentiates an objective once. */
@Command(
    name = "gradient",
    description = "Write an objective's derivatives by the parameters and the initial stores.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg gradient examples/calibration/hymod.yml --out slopes",
      "  thalweg gradient examples/mhm --objective NSE --out slopes",
      "  thalweg gradient basin.yml --cotangent weights.csv --out slopes"
    })
public final class GradientCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 200;

  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions options;

  @Option(
      names = "--cotangent",
      paramLabel = "FILE",
      description =
          "A table of dates and weights, named as results are. The objective is the weighted sum.")
  private Path cotangent;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    if (cotangent != null && options.chooses()) {
      throw new ParameterException(
          spec.commandLine(), "--cotangent goes with none of --objective, --mean and --period");
    }
    Console console = Console.of(spec);
    Project project =
        Calibrations.trainable(config.load(console.loading(options.threads(), console.notices())));
    Subject subject =
        cotangent == null
            ? options.subject(project, console.notices())
            : Subject.cotangent(project, cotangent, console.notices());
    ProjectGradient found = ProjectGradient.of(subject, options.context(console));
    Path folder = options.folder(project);
    List<Path> files =
        found.write(folder, Stream.ofNullable(cotangent).toList(), console.notices());

    PrintWriter out = console.out();
    out.println(
        "Objective (" + subject.name() + "): " + FindingsText.number(found.gradient().value()));
    out.println();
    Columns table = new Columns();
    table.add("parameter", "value", "gradient");
    found.entries().stream()
        .limit(MOST_SHOWN)
        .forEach(
            entry ->
                table.add(
                    entry.parameter(),
                    FindingsText.number(entry.value()),
                    FindingsText.number(entry.gradient())));
    table.print(out);
    FindingsText.printFiles(folder, files, out);
    return ExitCode.OK;
  }
}
