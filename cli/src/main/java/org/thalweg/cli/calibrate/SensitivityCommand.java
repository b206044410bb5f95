package org.thalweg.cli.calibrate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.thalweg.calibration.Progress;
import org.thalweg.calibration.Sensitivity;
import org.thalweg.cli.Columns;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.Count;
import org.thalweg.cli.ProgressBar;
import org.thalweg.model.Project;
import org.thalweg.report.plot.Figures;
import org.thalweg.study.inquiry.ProjectSensitivity;
import org.thalweg.study.inquiry.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Ranks the parameters by what they do over their whole ranges. */
@Command(
    name = "sensitivity",
    description = "Find out which parameters matter, by Morris's or Sobol's method.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg sensitivity examples/mhm --out screening",
      "  thalweg sensitivity basin.yml --method sobol --objective KGE,logKGE",
      "  thalweg sensitivity basin.yml --mean outlet.Q --period 2003-08-01/2003-08-31"
    })
public final class SensitivityCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SubjectOptions options;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "morris, which screens in few runs, or sobol. Default: morris.")
  private String method = "morris";

  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Count.class,
      description =
          "The most model runs. Default, for n parameters: 50 (n + 1), or 1024 (n + 2) for sobol.")
  private int budget;

  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same result.")
  private long seed = 1;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    Project project = config.load(console.loading(options.threads(), console.notices()));
    Subject subject = options.subject(project, console.notices());
    Path folder = options.folder(project);
    ProjectSensitivity.check(folder);
    ProjectSensitivity found;
    try (ProgressBar bar = console.progress("Sampling")) {
      Progress progress = (done, all, score) -> bar.accept(done / (double) all, done + " runs");
      found =
          ProjectSensitivity.of(
              subject,
              method.toLowerCase(Locale.ROOT),
              budget,
              seed,
              options.context(console),
              progress);
    }
    List<Path> files = found.write(folder, console.notices());
    print(found.sensitivity(), console.out());
    FindingsText.printFiles(folder, files, console.out());
    return ExitCode.OK;
  }

  private static void print(Sensitivity sensitivity, PrintWriter out) {
    out.println(
        "Sensitivity by %s in %d runs, with 95 %% intervals"
            .formatted(sensitivity.method(), sensitivity.runs()));
    sensitivity
        .ranked()
        .forEach(
            (objective, rows) -> {
              Columns table = new Columns();
              List<String> header = new ArrayList<>(List.of(objective));
              rows.get(0).indices().keySet().forEach(name -> header.addAll(List.of(name, "")));
              table.add(header.toArray(String[]::new));
              for (Sensitivity.Row row : rows) {
                List<String> cells = new ArrayList<>(List.of(row.parameter()));
                for (Sensitivity.Index index : row.indices().values()) {
                  cells.add(figure(index.value()));
                  cells.add("(" + figure(index.lower()) + " to " + figure(index.upper()) + ")");
                }
                table.add(cells.toArray(String[]::new));
              }
              out.println();
              table.print(out);
            });
  }

  private static String figure(double value) {
    return Double.isFinite(value) ? Figures.significant(value, 3) : "none";
  }
}
