package org.thalweg.study.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.GaugedPeriod;
import org.thalweg.analysis.sample.Ranking;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.output.Json;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.output.Version;
import org.thalweg.report.Report;
import org.thalweg.report.study.StudyReport;
import org.thalweg.study.RunSettings;
import org.thalweg.study.batch.JobRow;
import org.thalweg.study.batch.JobTable;
import org.thalweg.study.sample.table.BasinRow;

/** The files that tell of a whole study. */
final class StudyTables {
  static final String SCORES = "scores.csv";

  private static final String PARAMETERS = "parameters.csv";
  private static final List<String> FILES = List.of(Summary.FILE, SCORES, PARAMETERS, Report.FILE);

  private final StudyFile study;
  private final Map<BasinRow, BasinResult> results;
  private final Map<String, UngaugedStage.Outcome> ungauged = new HashMap<>();
  private final Notices log = new Notices();
  private int failures;

  StudyTables(StudyFile study, Map<BasinRow, BasinResult> results) {
    this.study = study;
    this.results = results;
  }

  /** Refuses a folder in which the table of basins would be replaced. */
  static void refuseToReplace(StudyFile study, Path out) throws IOException {
    for (String name : Stream.concat(FILES.stream(), Stream.of(JobTable.FILE)).toList()) {
      Path target = out.resolve(name);
      Staging.refuseObstacles(target);
      Path table = study.basins().rows().get(0).file();
      if (Files.exists(target) && Files.exists(table) && Files.isSameFile(target, table)) {
        throw new InputException(
            target, "", "the study reads this file, and would replace it", "write elsewhere");
      }
    }
  }

  static void delete(Path out) throws IOException {
    for (String name : FILES) {
      Files.deleteIfExists(out.resolve(name));
    }
  }

  void addFailure(JobRow row) {
    failures++;
    log.warn(row.name() + " failed: " + row.message());
  }

  Notices log() {
    return log;
  }

  /** Adds what every basin came to without its gauge. */
  void addUngauged(List<UngaugedStage.Outcome> outcomes) {
    outcomes.forEach(outcome -> ungauged.put(outcome.basin(), outcome));
  }

  List<Path> write(Path out) throws IOException {
    List<BasinScore> scores = new ArrayList<>();
    results.forEach(
        (basin, result) -> {
          scores.addAll(result.scores());
          scores.addAll(ungauged.isEmpty() ? List.of() : ungauged.get(basin.id()).scores());
          result.warnings().forEach(warning -> log.warn(basin.id() + ": " + warning));
        });
    Ranking ranking = new Ranking(scores);
    try (Staging staging = Staging.whenFree(out.resolve(Summary.FILE))) {
      writeScores(scores, staging.stage(out.resolve(SCORES)));
      writeParameters(staging.stage(out.resolve(PARAMETERS)));
      Files.writeString(
          staging.stage(out.resolve(Report.FILE)),
          new StudyReport(ranking, results.keySet().stream().map(StudyTables::place).toList())
              .html(
                  MemoryFile.exists(study.file()) ? "study" : RunSettings.nameOf(study.file()),
                  log));
      Json.write(summary(ranking), staging.stage(out.resolve(Summary.FILE)));
      return staging.commit();
    }
  }

  private static StudyReport.Place place(BasinRow basin) {
    return new StudyReport.Place(
        basin.id(),
        basin.column("gauge_name", "name", "station_name").map(basin.cells()::get).orElse(""),
        basin.column("gauge_lon", "lon", "longitude", "long").map(basin::number).orElse(Double.NaN),
        basin.column("gauge_lat", "lat", "latitude").map(basin::number).orElse(Double.NaN));
  }

  private void writeScores(List<BasinScore> scores, Path file) throws IOException {
    List<String> columns = new ArrayList<>(GaugedPeriod.COLUMNS);
    columns.add(BasinResult.WEIGHT);
    if (!ungauged.isEmpty()) {
      for (String baseline : BasinScore.BASELINES) {
        columns.addAll(List.of(baseline + "_" + BasinScore.KGE, baseline + "_" + BasinScore.NSE));
      }
    }
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file))) {
      csv.texts(List.of("basin", "structure", "period")).texts(columns).endRow();
      for (BasinScore row : scores) {
        csv.text(row.basin()).text(row.structure()).text(row.period());
        columns.forEach(column -> csv.number(row.value(column)));
        csv.endRow();
      }
    }
  }

  private void writeParameters(Path file) throws IOException {
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file))) {
      csv.texts(List.of("basin", "structure", "period", "parameter", "value")).endRow();
      for (Map.Entry<BasinRow, BasinResult> basin : results.entrySet()) {
        String id = basin.getKey().id();
        Map<String, Map<String, Double>> calibrated = new LinkedHashMap<>();
        basin.getValue().fits().forEach((name, fit) -> calibrated.put(name, fit.values()));
        writeValues(id, BasinScore.CALIBRATION, calibrated, csv);
        if (!ungauged.isEmpty()) {
          writeValues(id, BasinScore.UNGAUGED, ungauged.get(id).parameters(), csv);
        }
      }
    }
  }

  private static void writeValues(
      String basin, String period, Map<String, Map<String, Double>> structures, CsvWriter csv)
      throws IOException {
    for (Map.Entry<String, Map<String, Double>> structure : structures.entrySet()) {
      for (Map.Entry<String, Double> value : structure.getValue().entrySet()) {
        csv.texts(List.of(basin, structure.getKey(), period, value.getKey()));
        csv.number(value.getValue()).endRow();
      }
    }
  }

  private Map<String, Object> summary(Ranking ranking) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format", 1);
    summary.put("thalweg", Version.number());
    summary.put("study", MemoryFile.plain(study.file().toString()));
    summary.put("basins", study.basins().rows().size());
    summary.put("failures", failures);
    summary.put(
        "medians",
        ranking.periods().stream()
            .flatMap(period -> ranking.entries(period).stream())
            .map(entry -> medians(ranking, entry))
            .toList());
    summary.put("warnings", SavedFit.warnings(log));
    summary.put(
        "files",
        new TreeMap<>(
            Map.of("basins", study.basins().fileNames(), "structures", study.fileNames())));
    return summary;
  }

  private static Map<String, Object> medians(Ranking ranking, Ranking.Entry entry) {
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("period", entry.period());
    line.put("structure", entry.structure());
    line.put("baseline", entry.baseline());
    for (String score : List.of(BasinScore.KGE, BasinScore.NSE)) {
      Ranking.Median median = ranking.median(entry, score);
      line.put("basins", median.basins());
      line.put(score, median.value());
      line.put(score + "_low", median.interval().low());
      line.put(score + "_high", median.interval().high());
    }
    return line;
  }
}
