package org.thalweg.study.sample;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.Combination;
import org.thalweg.analysis.sample.GaugedPeriod;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Timeline;
import org.thalweg.output.Digests;
import org.thalweg.study.batch.Job;
import org.thalweg.study.batch.JobRow;
import org.thalweg.study.sample.table.BasinRow;

/** Calibrates, combines and scores the structures in one basin. One that fails is left out. */
final class BasinJob {
  private static final String SERIES = "discharge.csv";

  private final BasinRow basin;
  private final Path folder;
  private final boolean series;
  private final Notices notices = new Notices();
  private final Map<String, String> fileNames;
  private final Map<String, BasinModel> models = new LinkedHashMap<>();
  private final Map<String, JobRow> failures = new HashMap<>();
  private final Map<String, SavedFit> fits = new LinkedHashMap<>();
  private final Map<String, double[]> flows = new LinkedHashMap<>();
  private final List<Path> written = new ArrayList<>();
  private List<GaugedPeriod> periods = List.of();

  /**
   * Loads the structures.
   *
   * @param series whether to write their flows
   */
  BasinJob(StudyFile study, BasinRow basin, Path folder, boolean series) {
    this.basin = basin;
    this.folder = folder;
    this.series = series;
    this.fileNames = study.fileNames();
    study
        .structures()
        .forEach(
            (name, template) -> {
              try {
                BasinModel model = new BasinModel(basin, template, notices);
                models.values().stream().limit(1).forEach(first -> first.requireLike(model));
                models.put(name, model);
              } catch (RuntimeException fault) {
                fail(name, fault);
              }
            });
  }

  /** Returns the name of a structure's row in the table of jobs. */
  static String rowName(BasinRow basin, String structure) {
    return basin.id() + " " + structure;
  }

  Job.Loaded loaded() {
    return new Job.Loaded(
        Digests.of(models.values().stream().flatMap(own -> own.inputFiles().stream()).toList()),
        this::run);
  }

  private Job.Done run(int threads) throws IOException {
    for (String name : models.keySet()) {
      try {
        calibrate(name, threads);
      } catch (RuntimeException fault) {
        fail(name, fault);
      }
    }
    for (String name : failures.keySet()) {
      Files.deleteIfExists(config(name));
    }
    List<BasinScore> scores = score();
    Path file = folder.resolve(BasinResult.FILE);
    Records.write(file, new BasinResult(scores, fits, SavedFit.warnings(notices)));
    written.add(file);
    if (series && !flows.isEmpty()) {
      writeSeries();
    } else {
      Files.deleteIfExists(folder.resolve(SERIES));
    }
    return new Job.Done(
        fileNames.keySet().stream().map(name -> row(name, scores)).toList(), written);
  }

  private void fail(String name, RuntimeException fault) {
    failures.put(name, JobRow.failed(rowName(basin, name), fault));
  }

  private Path config(String name) {
    return folder.resolve(fileNames.get(name) + ".yml");
  }

  private void calibrate(String name, int threads) throws IOException {
    BasinModel model = models.get(name);
    SavedFit fit = SavedFit.of(model, folder.resolve(fileNames.get(name) + ".fit.json"), threads);
    fit.warnings().forEach(warning -> notices.warn(name + ": " + warning));
    double[] values = model.ordered(fit.values());
    Results run = model.run(values);
    AtomicFile.write(config(name), model.configWith(values).getBytes(StandardCharsets.UTF_8));
    written.add(config(name));
    periods = periods.isEmpty() ? model.periods(run) : periods;
    fits.put(name, fit);
    flows.put(name, model.flows(run));
  }

  private List<BasinScore> score() {
    Map<String, Double> weights = new HashMap<>();
    if (fileNames.size() > 1 && !flows.isEmpty()) {
      List<double[]> members = List.copyOf(flows.values());
      List<Metric> aims =
          fits.keySet().stream().map(name -> models.get(name).metric()).distinct().toList();
      Combination mean =
          Combination.fit(members, periods.get(0), aims.size() == 1 ? aims.get(0) : Metric.KGE);
      flows.keySet().forEach(name -> weights.put(name, mean.weights()[weights.size()]));
      flows.put(BasinScore.COMBINED, mean.of(members));
    }
    return periods.stream()
        .flatMap(period -> period.score(flows).stream())
        .map(
            row ->
                row.with(
                    Map.of(BasinResult.WEIGHT, weights.getOrDefault(row.structure(), Double.NaN))))
        .toList();
  }

  private JobRow row(String name, List<BasinScore> scores) {
    Map<String, Double> values = new TreeMap<>();
    for (BasinScore row : scores) {
      String prefix = row.period().equals(BasinScore.CALIBRATION) ? "" : row.period() + "_";
      Stream.of(BasinScore.KGE, BasinScore.NSE)
          .filter(score -> row.structure().equals(name) && row.values().containsKey(score))
          .forEach(score -> values.put(prefix + score, row.value(score)));
    }
    return failures.getOrDefault(name, new JobRow(rowName(basin, name), 0, values, ""));
  }

  private void writeSeries() throws IOException {
    Timeline rows = periods.get(0).rows();
    double[] observed = models.values().iterator().next().observed();
    try (AtomicFile file = new AtomicFile(folder.resolve(SERIES))) {
      try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file.draft()))) {
        csv.text("date").text("observed").texts(List.copyOf(flows.keySet())).endRow();
        for (int row = 0; row < rows.size(); row++) {
          csv.plain(rows.label(row)).number(observed[row]);
          for (double[] own : flows.values()) {
            csv.number(own[row]);
          }
          csv.endRow();
        }
      }
      file.commit();
      written.add(file.target());
    }
  }
}
