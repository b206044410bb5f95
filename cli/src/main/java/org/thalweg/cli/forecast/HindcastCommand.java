package org.thalweg.cli.forecast;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.cli.Columns;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.RunDisplay;
import org.thalweg.cli.RunOptions;
import org.thalweg.forecast.Skill;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.report.plot.Figures;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.RunSettings;
import org.thalweg.study.forecast.ProjectHindcast;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "hindcast",
    description = "Forecast from every step of the past, and score the forecasts by lead.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg hindcast basin.yml --leads 5 --out skill",
      "  thalweg hindcast basin.yml --leads 30 --weather past --period 2009-01-01/2018-12-31"
    })
final class HindcastCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;
  @Mixin private EnsembleOptions ensemble;

  @Option(
      names = "--weather",
      paramLabel = "WHICH",
      description = "'observed', which is the default, or 'past' for that of earlier years.")
  private String weather;

  @Option(
      names = "--period",
      paramLabel = "FIRST/LAST",
      description = "The days to forecast. Observations are taken in from the start all the same.")
  private String period;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    if (weather != null && !List.of("observed", "past").contains(weather)) {
      throw new ParameterException(
          spec.commandLine(),
          "A hindcast's weather is 'observed' or 'past', not '" + weather + "'");
    }
    Optional<DayRange> days = Optional.ofNullable(period).map(this::parse);
    Console console = Console.of(spec);
    RunSettings settings = options.settings();
    Project project = config.load(console.loading(settings.threads(), console.notices()));
    ForecastBlock block = ensemble.block(project, weather, console.notices());
    RunContext context = new RunContext(settings.threads(), console.notices());
    ProjectHindcast.Finished finished;
    Path folder;
    try (RunDisplay display = new RunDisplay(console)) {
      ProjectHindcast hindcast = new ProjectHindcast(block, days, context, display);
      folder = hindcast.folder(settings);
      finished = hindcast.run(Optional.of(settings), entry -> {});
    }
    finished.account().forEach(console.out()::println);
    finished.skills().stream()
        .map(Skill::series)
        .distinct()
        .limit(ForecastCommand.MOST_SERIES)
        .forEach(
            series -> print(series, finished.skills(), block.leads().orElseThrow(), console.out()));
    console.out().println("Results are in " + folder.normalize());
    return ExitCode.OK;
  }

  private DayRange parse(String text) {
    try {
      return DayRange.parse(text);
    } catch (IllegalArgumentException refusal) {
      throw new ParameterException(spec.commandLine(), refusal.getMessage(), refusal);
    }
  }

  private static void print(String series, List<Skill> skills, int leads, PrintWriter out) {
    out.println();
    out.println(series);
    Columns table = new Columns();
    table.add(
        "lead",
        "NSE",
        "uncorrected",
        "persistence",
        "AR",
        "CRPS",
        "uncorrected",
        "persistence",
        "AR",
        "in 90 % band");
    for (Skill skill : skills) {
      if (skill.series().equals(series) && ForecastCommand.isShown(skill.lead(), leads)) {
        List<String> cells = new ArrayList<>(List.of("" + skill.lead()));
        skill.nse().values().forEach(nse -> cells.add(Figures.fixed(nse, 3)));
        skill.crps().values().forEach(crps -> cells.add(Figures.significant(crps, 3)));
        cells.add(Figures.fixed(100 * skill.coverage(), 0) + " %");
        table.add(cells.toArray(String[]::new));
      }
    }
    table.print(out);
  }
}
