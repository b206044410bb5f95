package org.thalweg.python;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.forecast.Assimilation;
import org.thalweg.forecast.Forecast;
import org.thalweg.forecast.Spread;
import org.thalweg.model.Column;
import org.thalweg.model.Timeline;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.TableReply;
import org.thalweg.setup.Forecasts;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.RunSettings;
import org.thalweg.study.forecast.HindcastFiles;
import org.thalweg.study.forecast.ProjectForecast;
import org.thalweg.study.forecast.ProjectHindcast;

/** Forecasts and hindcasts. */
final class Outlooks {
  private Outlooks() {}

  /** Runs a cycle, and returns the members of each series as {@code [lead][member]}. */
  static Object forecast(Call call) throws IOException {
    Arguments given = call.arguments();
    ForecastBlock block = block(call);
    try (Configs memory = new Configs()) {
      if (given.has("data")) {
        block.weather(memory.holdData(given.child("data")).toString());
      }
      Optional<LocalDateTime> date = given.optionalText("date").map(LocalDateTime::parse);
      ProjectForecast cycle = new ProjectForecast(block, date, call.context(), call.monitor());
      Optional<Path> state = given.optionalText("state").map(Path::of);
      Optional<RunSettings> files = files(call);
      ProjectForecast.Finished finished =
          files.isEmpty()
              ? cycle.run(state)
              : cycle.run(
                  state.orElse(cycle.folder(files.get()).resolve(ProjectForecast.STATE)),
                  files.get());
      Forecast forecast = finished.forecast();
      return Map.of(
          "time", forecast.dates(),
          "about", String.join(" ", finished.account()),
          "series", forecast.series().stream().map(own -> members(forecast, own)).toList());
    }
  }

  private static Map<String, Object> members(Forecast forecast, Column series) {
    double[][] values = new double[forecast.dates().size()][];
    Arrays.setAll(values, lead -> forecast.members(series.name(), lead + 1));
    return Map.of("name", series.name(), "units", series.units(), "values", values);
  }

  /** Runs a hindcast, and returns its three tables. */
  static Object hindcast(Call call) throws IOException {
    Optional<DayRange> period = call.arguments().optionalText("period").map(DayRange::parse);
    record Line(int row, String series, int lead, double[] statistics, double[] beside) {}
    List<Line> lines = new ArrayList<>();
    ProjectHindcast.Finished finished =
        new ProjectHindcast(block(call), period, call.context(), call.monitor())
            .run(
                files(call),
                own ->
                    lines.add(
                        new Line(
                            own.row(),
                            own.series(),
                            own.lead(),
                            Spread.statistics(own.members()),
                            HindcastFiles.beside(own))));
    Timeline rows = call.loaded().setup().results().rows();
    TableReply table =
        new TableReply()
            .column("date", Timeline.of(lines.stream().map(line -> rows.at(line.row)).toList()))
            .column("series", lines, Line::series)
            .column("lead", lines, Line::lead);
    IntStream.range(0, Spread.NAMES.size())
        .forEach(
            i ->
                table.column(
                    Spread.NAMES.get(i),
                    lines.stream().mapToDouble(line -> line.statistics[i]).toArray()));
    IntStream.range(0, HindcastFiles.BESIDE.size())
        .forEach(
            i ->
                table.column(
                    HindcastFiles.BESIDE.get(i),
                    lines.stream().mapToDouble(line -> line.beside[i]).toArray()));
    return Map.of(
        "forecasts", table,
        "scores",
            TableReply.ofCsv(
                out -> HindcastFiles.writeScores(finished.skills(), out), "series", "lead"),
        "ranks", TableReply.ofCsv(out -> HindcastFiles.writeRanks(finished.skills(), out)),
        "about", String.join(" ", finished.account()));
  }

  private static ForecastBlock block(Call call) {
    Arguments given = call.arguments();
    call.loaded().setup();
    ForecastBlock block = Forecasts.block(call.loaded().project(), call.notices());
    block.settings().parameters(call.loaded().start(given));
    block.settings().members(given.integer("members", block.settings().members()));
    given.optionalText("method").map(Assimilation::named).ifPresent(block.settings()::method);
    given.optionalText("weather").ifPresent(block::weather);
    if (given.has("seed")) {
      block.settings().seed(given.whole("seed"));
    }
    if (given.has("leads")) {
      block.leads(given.integer("leads"));
    }
    return block;
  }

  private static Optional<RunSettings> files(Call call) {
    return call.arguments()
        .optionalText("out")
        .map(out -> new RunSettings(Optional.of(Path.of(out)), call.context().threads(), true));
  }
}
