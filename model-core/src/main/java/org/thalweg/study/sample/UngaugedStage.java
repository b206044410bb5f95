package org.thalweg.study.sample;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.analysis.Scorer;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.Combination;
import org.thalweg.analysis.sample.GaugedPeriod;
import org.thalweg.calibration.criteria.FlowCriteria;
import org.thalweg.gridded.Workers;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.SimulationException;
import org.thalweg.setup.calibration.CalibrationBlock;
import org.thalweg.study.batch.Attempt;
import org.thalweg.study.batch.Job;
import org.thalweg.study.batch.JobRow;
import org.thalweg.study.sample.learn.Example;
import org.thalweg.study.sample.learn.LearnBlock;
import org.thalweg.study.sample.learn.LearnedConfigs;
import org.thalweg.study.sample.learn.Training;
import org.thalweg.study.sample.table.BasinRow;

/** Learns each structure's parameters, and scores every basin as if it had no gauge. */
final class UngaugedStage {
  /** What a training leaves for the scoring: what each basin gets from the other folds. */
  private record Folds(Map<String, Training.HeldOut> basins, List<Notices.Notice> notices) {}

  /** A basin's rows, and the values of each structure there. */
  record Outcome(
      String basin, List<BasinScore> scores, Map<String, Map<String, Double>> parameters) {}

  private final StudyFile study;
  private final LearnBlock block;
  private final Map<BasinRow, BasinResult> results;
  private final Path folder;
  private final Loading loading;
  private final Notices log;
  private final Map<String, Folds> trained = new LinkedHashMap<>();

  UngaugedStage(
      StudyFile study, Map<BasinRow, BasinResult> results, Path out, Loading loading, Notices log) {
    this.study = study;
    this.block = study.learn().orElseThrow();
    this.results = results;
    this.folder = out.resolve("learned");
    this.loading = loading;
    this.log = log;
  }

  /** Trains each structure that has not been trained so already, and returns how each fared. */
  List<JobRow> train(Workers workers) {
    List<JobRow> rows = new ArrayList<>();
    for (String name : block.structures()) {
      List<BasinRow> gauged =
          results.keySet().stream()
              .filter(basin -> results.get(basin).fits().containsKey(name))
              .toList();
      Fingerprint print = new Fingerprint().add(study.file().getParent().toString());
      for (BasinRow basin : gauged) {
        block.describe(basin, print.add(results.get(basin).fits().get(name).identity()));
      }
      Job.Loaded work = new Job.Loaded(Map.of(), threads -> train(name, gauged, workers));
      Attempt attempt =
          new Job(
                  List.of("learning " + name),
                  Study.recipe(print),
                  file(name, ".job.json"),
                  () -> work)
              .attempt(0, 1);
      rows.addAll(attempt.lines());
      if (attempt.succeeded()) {
        trained.put(name, Records.require(file(name, ".folds.json"), Folds.class));
        trained.get(name).notices.forEach(log::add);
      }
    }
    return rows;
  }

  /** Returns the files of the networks that have been trained. */
  List<Path> networks() {
    return trained.keySet().stream().map(name -> file(name, ".yml")).toList();
  }

  private Path file(String structure, String ending) {
    return folder.resolve(study.fileNames().get(structure) + ending);
  }

  private Job.Done train(String name, List<BasinRow> gauged, Workers workers) throws IOException {
    Files.deleteIfExists(file(name, ".yml"));
    Notices notices = new Notices();
    Training training;
    try {
      training = new Training(block, workers.map(gauged, basin -> example(basin, name)));
      training.run(workers, notices, loading.progress().apply("Learning " + name));
    } catch (IllegalArgumentException refusal) {
      throw CalibrationBlock.blame(study.file(), "key 'learn'", refusal);
    }
    Map<String, String> about =
        LearnedConfigs.about(name, study.structures().get(name).root(), gauged.size());
    AtomicFile.write(
        file(name, ".yml"), training.network(about).text().getBytes(StandardCharsets.UTF_8));
    List<Notices.Notice> said =
        notices.entries().stream()
            .map(own -> new Notices.Notice(own.warning(), "learning " + name + ": " + own.text()))
            .sorted(Comparator.comparing(Notices.Notice::text))
            .toList();
    Records.write(file(name, ".folds.json"), new Folds(training.heldOut(), said));
    return new Job.Done(
        List.of(new JobRow("learning " + name, 0, Map.of(), "")),
        List.of(file(name, ".yml"), file(name, ".folds.json")));
  }

  private BasinModel load(BasinRow basin, String name) {
    return new BasinModel(basin, study.structures().get(name), new Notices());
  }

  private Example example(BasinRow basin, String name) {
    BasinModel model = load(basin, name);
    return new Example(
        basin,
        model.space(),
        model.objective(
            FlowCriteria.meanOf(
                block.objective().isEmpty() ? List.of(model.metric()) : block.objective())),
        model.ordered(results.get(basin).fits().get(name).values()));
  }

  /** Scores a basin in its validation period, or in its only one. */
  Outcome score(BasinRow basin) {
    Map<String, Map<String, Double>> parameters = new LinkedHashMap<>();
    Map<String, double[]> learned = new LinkedHashMap<>();
    List<Map<String, double[]>> baselines = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
    List<GaugedPeriod> periods = new ArrayList<>();
    trained.forEach(
        (name, folds) -> {
          Training.HeldOut given = folds.basins.get(basin.id());
          if (given != null) {
            try {
              BasinModel model = load(basin, name);
              Results run = model.run(given.learned());
              periods.addAll(periods.isEmpty() ? model.periods(run) : List.of());
              learned.put(name, model.flows(run));
              parameters.put(name, model.named(given.learned()));
              baselines.get(0).put(name, model.meanFlows(List.of(given.uniform())));
              baselines.get(1).put(name, model.meanFlows(given.similar()));
            } catch (SimulationException | IllegalArgumentException fault) {
              log.warn(
                  basin.id() + ": " + name + " fails without its gauge: " + fault.getMessage());
            }
          }
        });
    if (learned.isEmpty()) {
      return new Outcome(basin.id(), List.of(), Map.of());
    }
    if (trained.size() > 1) {
      Stream.concat(Stream.of(learned), baselines.stream()).forEach(UngaugedStage::addMean);
    }
    GaugedPeriod period = periods.get(periods.size() - 1).named(BasinScore.UNGAUGED);
    return new Outcome(
        basin.id(),
        period.score(learned).stream().map(row -> beside(row, period, baselines)).toList(),
        parameters);
  }

  /** Without a gauge there is nothing to weigh the structures by. */
  private static void addMean(Map<String, double[]> flows) {
    if (!flows.isEmpty()) {
      flows.put(
          BasinScore.COMBINED, Combination.even(flows.size()).of(List.copyOf(flows.values())));
    }
  }

  private static BasinScore beside(
      BasinScore row, GaugedPeriod period, List<Map<String, double[]>> baselines) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < baselines.size(); i++) {
      double[] flows = baselines.get(i).get(row.structure());
      if (flows != null) {
        Scorer scorer = new Scorer(period.observed()).compare(flows);
        values.put(BasinScore.BASELINES.get(i) + "_" + BasinScore.KGE, scorer.kge());
        values.put(BasinScore.BASELINES.get(i) + "_" + BasinScore.NSE, scorer.nse());
      }
    }
    return row.with(values);
  }
}
