package org.thalweg.study.forecast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.forecast.Forecast;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Outlook;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Column;
import org.thalweg.model.InputException;
import org.thalweg.model.RunContext;
import org.thalweg.model.Timeline;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.Report;
import org.thalweg.report.forecast.ForecastReport;
import org.thalweg.setup.forecast.EnsembleWeather;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.Monitor;
import org.thalweg.study.RunSettings;

/**
 * One cycle of a project: restores the saved ensemble if there is one, takes in the rows that are
 * new, and forecasts. The new ensemble replaces the old only together with the forecast's files.
 */
public final class ProjectForecast {
  public static final String STATE = "ensemble.state";

  private static final int USUAL_LEADS = 10;

  /**
   * What a cycle came to.
   *
   * @param account what was taken in, and under which weather the members ran, in sentences
   */
  public record Finished(Forecast forecast, Outlook weather, List<String> account) {}

  private final EnsembleJob job;
  private final int leads;
  private final Optional<LocalDateTime> issued;

  /**
   * Prepares a cycle.
   *
   * @param issued the date of the first lead, if that is not the end of the forcing
   */
  public ProjectForecast(
      ForecastBlock block, Optional<LocalDateTime> issued, RunContext context, Monitor monitor) {
    this.job = new EnsembleJob(block, context, monitor);
    this.leads = block.leads().orElse(USUAL_LEADS);
    this.issued = issued;
  }

  public Path folder(RunSettings settings) {
    return job.folder(settings, "forecast");
  }

  /** Runs a cycle that writes nothing but the ensemble, if that has a file. */
  public Finished run(Optional<Path> state) throws IOException {
    try (Forecaster ensemble = job.newEnsemble()) {
      Finished finished = cycle(ensemble, state);
      if (state.isPresent()) {
        ensemble.save(state.get());
      }
      return finished;
    }
  }

  /** Runs a cycle, and writes all of its files or none. */
  public Finished run(Path state, RunSettings settings) throws IOException {
    Path folder = folder(settings);
    // Taking the folder finishes what a killed cycle has left, so the state is read after that.
    try (Staging staging = Staging.of(folder.resolve(Summary.FILE));
        Forecaster ensemble = job.newEnsemble()) {
      return job.interruption.guard(
          staging,
          () -> {
            Path draft = job.stage(staging, state);
            Finished finished = cycle(ensemble, Optional.of(state));
            ensemble.writeTo(draft);
            write(ensemble, finished, folder, staging);
            if (settings.report()) {
              String page =
                  new ForecastReport(finished.forecast(), ensemble, job.block::thresholds)
                      .html(job.title(), finished.account(), job.context.notices());
              Files.writeString(staging.stage(folder.resolve(Report.FILE)), page);
            }
            job.commit(
                staging, folder, job.summary(ensemble, leads, finished.weather()), List.of(state));
            return finished;
          });
    }
  }

  private Finished cycle(Forecaster ensemble, Optional<Path> state) {
    Timeline rows = ensemble.setup().results().rows();
    int end = issued.map(date -> rowAt(date, ensemble)).orElse(rows.size());
    Optional<Path> saved = state.filter(Files::exists);
    saved.ifPresent(ensemble::restore);
    int first = ensemble.row();
    if (first > end) {
      throw new InputException(
          saved.orElseThrow(),
          "",
          "the ensemble has taken in %s already, so it cannot forecast from %s"
              .formatted(rows.label(first - 1), rows.label(end)),
          "name an earlier ensemble or a new file with --state");
    }
    Runnable progress = job.progress(ensemble, end);
    while (ensemble.row() < end) {
      progress.run();
      ensemble.advance();
    }
    Outlook weather = outlook(ensemble);
    Forecast forecast =
        job.refusing(
            () -> ensemble.forecast(leads, weather),
            "give ensemble weather with --weather FILE, or change the leads or the date");
    String start = saved.map(file -> "Went on from " + file.getFileName()).orElse("Started anew");
    String intake =
        first == end
            ? start + ", with nothing new to take in."
            : "%s, and took in %s to %s: %d observations used, %d rejected."
                .formatted(
                    start,
                    first < 0 ? "the warm-up" : rows.label(first),
                    end > 0 ? rows.label(end - 1) : "its end",
                    ensemble.assimilated(),
                    ensemble.rejected());
    return new Finished(forecast, weather, List.of(intake, describe(weather, ensemble)));
  }

  private int rowAt(LocalDateTime date, Forecaster ensemble) {
    Timeline rows = ensemble.setup().results().rows();
    LocalDateTime end = ensemble.setup().clock().at(ensemble.setup().clock().steps());
    return IntStream.rangeClosed(0, rows.size())
        .filter(row -> date.equals(row < rows.size() ? rows.at(row) : end))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    job.project.config(),
                    "",
                    "no forecast can start at "
                        + date
                        + ", as the results run from %s to %s"
                            .formatted(rows.label(0), rows.label(rows.size() - 1)),
                    "give the start of one of those steps, or of the step after the last"));
  }

  private Outlook outlook(Forecaster ensemble) {
    if (job.block.weather().isEmpty() || job.namedOutlook().isPresent()) {
      return job.namedOutlook().orElse(Outlook.PAST_YEARS);
    }
    EnsembleWeather files = new EnsembleWeather(job.block.weather().get(), job.context.notices());
    Outlook outlook = files.read(ensemble, leads);
    job.inputs.addAll(files.files());
    return outlook;
  }

  private static String describe(Outlook weather, Forecaster ensemble) {
    String members = "The " + ensemble.members() + " members ran under ";
    if (weather.equals(Outlook.OBSERVED)) {
      return members + "the OBSERVED weather, which no real forecast has.";
    }
    int years = Math.min(ensemble.pastYears(), ensemble.members());
    return weather.equals(Outlook.PAST_YEARS)
        ? members + "the weather of the past " + (years == 1 ? "year." : years + " years.")
        : members + "the ensemble weather that was given.";
  }

  private void write(Forecaster ensemble, Finished finished, Path folder, Staging staging)
      throws IOException {
    Forecast forecast = finished.forecast();
    List<Column> series = forecast.series();
    double[][][] values = new double[series.size()][leads][];
    Path summed = job.stage(staging, folder.resolve("forecast.csv"));
    Path whole = job.stage(staging, folder.resolve("members.csv"));
    try (ForecastTable table = new ForecastTable(summed, series, job.block, List.of());
        CsvWriter members = new CsvWriter(Files.newOutputStream(whole))) {
      members.texts(ForecastTable.KEYS);
      IntStream.rangeClosed(1, ensemble.members()).forEach(own -> members.text("member_" + own));
      members.endRow();
      for (int i = 0; i < series.size(); i++) {
        String name = series.get(i).name();
        for (int lead = 1; lead <= leads; lead++) {
          String date = forecast.dates().label(lead - 1);
          values[i][lead - 1] = forecast.members(name, lead);
          table.add(date, name, lead, values[i][lead - 1]);
          members.plain(date).text(name).plain(Integer.toString(lead));
          Arrays.stream(values[i][lead - 1]).forEach(members::number);
          members.endRow();
        }
      }
    }
    Path path = job.stage(staging, folder.resolve("forecast.nc"));
    String comment = describe(finished.weather(), ensemble);
    try (ForecastNetcdf file =
        new ForecastNetcdf(path, ensemble, job.block, leads, false, comment)) {
      file.add(ensemble.date(), values);
    }
  }
}
