package org.thalweg.cli.forecast;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.cli.Columns;
import org.thalweg.cli.ConfigArgument;
import org.thalweg.cli.Console;
import org.thalweg.cli.RunDisplay;
import org.thalweg.cli.RunOptions;
import org.thalweg.forecast.Forecast;
import org.thalweg.forecast.Spread;
import org.thalweg.model.Column;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.report.plot.Figures;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.RunSettings;
import org.thalweg.study.forecast.ProjectForecast;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "forecast",
    description = "Take new observations into a saved ensemble, and forecast from it.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg forecast basin.yml --weather ensemble.nc --leads 10 --out today",
      "  thalweg forecast examples/mhm --state basin.state --threshold 101=40"
    })
final class ForecastCommand implements Callable<Integer> {
  static final int MOST_SERIES = 5;
  static final int MOST_LINES = 15;

  @Spec private CommandSpec spec;
  @Mixin private RunOptions options;
  @Mixin private EnsembleOptions ensemble;

  @Option(
      names = "--weather",
      paramLabel = "FILE",
      description =
          "Ensemble weather as NetCDF or a table; or 'past' for that of earlier years, which is the"
              + " default; or 'observed' for the config's own.")
  private String weather;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description =
          "The saved ensemble, which is read if it exists, and then replaced. Default: "
              + ProjectForecast.STATE
              + " among the results.")
  private Path state;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The first step to forecast. Default: the one after the end of the forcing.")
  private String date;

  @Mixin private ConfigArgument config;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    RunSettings settings = options.settings();
    Optional<LocalDateTime> issued = Optional.ofNullable(date).map(this::parse);
    Project project = config.load(console.loading(settings.threads(), console.notices()));
    ForecastBlock block = ensemble.block(project, weather, console.notices());
    RunContext context = new RunContext(settings.threads(), console.notices());
    ProjectForecast.Finished finished;
    Path folder;
    try (RunDisplay display = new RunDisplay(console)) {
      ProjectForecast cycle = new ProjectForecast(block, issued, context, display);
      folder = cycle.folder(settings);
      finished = cycle.run(state == null ? folder.resolve(ProjectForecast.STATE) : state, settings);
    }
    finished.account().forEach(console.out()::println);
    finished.forecast().series().stream()
        .limit(MOST_SERIES)
        .forEach(
            own -> print(finished.forecast(), own, block.thresholds(own.name()), console.out()));
    console.out().println("Results are in " + folder.normalize());
    return ExitCode.OK;
  }

  private LocalDateTime parse(String text) {
    try {
      return text.contains(":")
          ? LocalDateTime.parse(text.replace(' ', 'T'))
          : LocalDate.parse(text).atStartOfDay();
    } catch (DateTimeParseException e) {
      throw new ParameterException(
          spec.commandLine(), "'" + text + "' is no date like 2020-12-10 or 2020-12-10T06:00", e);
    }
  }

  /** Tells whether a lead is among the few that the terminal shows. */
  static boolean isShown(int lead, int leads) {
    return lead == 1 || lead % ((leads - 1) / MOST_LINES + 1) == 0;
  }

  private static void print(Forecast forecast, Column series, double[] levels, PrintWriter out) {
    out.println();
    out.println(series.name() + " [" + series.units() + "]");
    List<String> header = new ArrayList<>(List.of("date"));
    header.addAll(Spread.NAMES);
    Arrays.stream(levels).forEach(level -> header.add("above " + Figures.significant(level, 6)));
    Columns table = new Columns();
    table.add(header.toArray(String[]::new));
    for (int lead = 1; lead <= forecast.dates().size(); lead++) {
      double[] members = forecast.members(series.name(), lead);
      List<String> cells = new ArrayList<>(List.of(forecast.dates().label(lead - 1)));
      Arrays.stream(Spread.statistics(members))
          .forEach(own -> cells.add(Figures.significant(own, 3)));
      Arrays.stream(levels)
          .forEach(own -> cells.add(Figures.fixed(100 * Spread.above(members, own), 0) + " %"));
      if (isShown(lead, forecast.dates().size())) {
        table.add(cells.toArray(String[]::new));
      }
    }
    table.print(out);
  }
}
