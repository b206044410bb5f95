package org.thalweg.study.forecast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Hindcast;
import org.thalweg.forecast.Outlook;
import org.thalweg.forecast.Skill;
import org.thalweg.model.InputException;
import org.thalweg.model.RunContext;
import org.thalweg.model.Timeline;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.report.Report;
import org.thalweg.report.forecast.HindcastReport;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.Monitor;
import org.thalweg.study.RunSettings;

/** A project's hindcast, which writes all of its files or none. */
public final class ProjectHindcast {
  private static final String OBSERVED =
      "These forecasts ran under the OBSERVED weather, which no real forecast has. Their scores"
          + " show what the model and the gauge give, and are better than those of real forecasts.";
  private static final String PAST =
      "These forecasts, and the uncorrected model beside them, ran under the weather of earlier years.";

  /**
   * What a hindcast came to.
   *
   * @param account what was forecast, and under which weather, in sentences
   */
  public record Finished(List<Skill> skills, Outlook weather, List<String> account) {}

  private final EnsembleJob job;
  private final int leads;
  private final Optional<DayRange> period;
  private final Outlook weather;

  /** Prepares a hindcast of some days, or of all. Files of ensemble weather are for forecasts. */
  public ProjectHindcast(
      ForecastBlock block, Optional<DayRange> period, RunContext context, Monitor monitor) {
    this.job = new EnsembleJob(block, context, monitor);
    this.period = period;
    this.weather = job.namedOutlook().orElse(Outlook.OBSERVED);
    this.leads =
        block
            .leads()
            .orElseThrow(
                () ->
                    new InputException(
                        job.project.config(),
                        "",
                        "a hindcast needs to know how many steps to look ahead",
                        "give --leads, or 'leads' in the 'forecast' block"));
  }

  public Path folder(RunSettings settings) {
    return job.folder(settings, "hindcast");
  }

  public int leads() {
    return leads;
  }

  /**
   * Runs the hindcast.
   *
   * @param files where to write, if anywhere
   */
  public Finished run(Optional<RunSettings> files, Consumer<Hindcast.Entry> listener)
      throws IOException {
    try (Forecaster ensemble = job.newEnsemble()) {
      Hindcast hindcast = job.refusing(() -> plan(ensemble), "change the leads or the period");
      if (files.isEmpty()) {
        return run(ensemble, hindcast, listener);
      }
      try (Staging staging = Staging.of(folder(files.get()).resolve(Summary.FILE))) {
        return job.interruption.guard(
            staging, () -> write(ensemble, hindcast, listener, files.get(), staging));
      }
    }
  }

  private Hindcast plan(Forecaster ensemble) {
    Hindcast hindcast = new Hindcast(ensemble, leads).under(weather);
    period.ifPresent(
        days ->
            hindcast.period(days.first().atStartOfDay(), days.last().plusDays(1).atStartOfDay()));
    return hindcast.onRow(job.progress(ensemble, hindcast.endRow()));
  }

  private Finished run(Forecaster ensemble, Hindcast hindcast, Consumer<Hindcast.Entry> listener) {
    int[] first = {Integer.MAX_VALUE};
    Consumer<Hindcast.Entry> both =
        listener.andThen(own -> first[0] = Math.min(first[0], own.row()));
    List<Skill> skills = job.refusing(() -> hindcast.run(both), "change the weather or the period");
    if (skills.isEmpty()) {
      job.context.notices().warn("the period has no observations, so nothing is scored");
    }
    Timeline rows = ensemble.setup().results().rows();
    String what =
        "Forecasts of %s to %s by %d members (%s): %d observations used, %d rejected."
            .formatted(
                rows.label(first[0]),
                rows.label(hindcast.endRow() - 1),
                ensemble.members(),
                job.block.settings().method().word(),
                ensemble.assimilated(),
                ensemble.rejected());
    return new Finished(skills, weather, List.of(what, caveat()));
  }

  private String caveat() {
    return weather.equals(Outlook.OBSERVED) ? OBSERVED : PAST;
  }

  private Finished write(
      Forecaster ensemble,
      Hindcast hindcast,
      Consumer<Hindcast.Entry> listener,
      RunSettings settings,
      Staging staging)
      throws IOException {
    Path folder = folder(settings);
    Path csv = job.stage(staging, folder.resolve("hindcast.csv"));
    Path nc = job.stage(staging, folder.resolve("hindcast.nc"));
    HindcastReport report = new HindcastReport(ensemble, hindcast, leads, job.block::thresholds);
    Finished finished;
    try (ForecastTable table =
            new ForecastTable(csv, ensemble.series(), job.block, HindcastFiles.BESIDE);
        ForecastNetcdf netcdf = new ForecastNetcdf(nc, ensemble, job.block, leads, true, caveat());
        HindcastFiles files = new HindcastFiles(table, netcdf, ensemble, leads)) {
      Consumer<Hindcast.Entry> all = listener.andThen(files);
      finished = run(ensemble, hindcast, settings.report() ? all.andThen(report::add) : all);
    }
    HindcastFiles.writeScores(
        finished.skills(), Files.newOutputStream(job.stage(staging, folder.resolve("scores.csv"))));
    HindcastFiles.writeRanks(
        finished.skills(), Files.newOutputStream(job.stage(staging, folder.resolve("ranks.csv"))));
    if (settings.report()) {
      Files.writeString(
          staging.stage(folder.resolve(Report.FILE)),
          report.html(job.title(), finished.account(), finished.skills(), job.context.notices()));
    }
    Map<String, Object> summary = job.summary(ensemble, leads, weather);
    summary.put("about", finished.account());
    job.commit(staging, folder, summary, List.of());
    return finished;
  }
}
