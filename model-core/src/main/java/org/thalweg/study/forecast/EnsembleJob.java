package org.thalweg.study.forecast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.forecast.Assimilation;
import org.thalweg.forecast.ForecastSettings;
import org.thalweg.forecast.Forecaster;
import org.thalweg.forecast.Outlook;
import org.thalweg.forecast.Uncertainty;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Balance;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.RunContext;
import org.thalweg.output.Digests;
import org.thalweg.output.Json;
import org.thalweg.output.Leftovers;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.setup.forecast.ForecastBlock;
import org.thalweg.study.Interruption;
import org.thalweg.study.Monitor;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;

/** What a project's forecast and its hindcast share: the ensemble, its progress and its summary. */
final class EnsembleJob {
  final Interruption interruption = new Interruption();
  final ForecastBlock block;
  final Project project;
  final RunContext context;
  final List<Path> inputs = new ArrayList<>();

  private final Monitor monitor;

  EnsembleJob(ForecastBlock block, RunContext context, Monitor monitor) {
    this.block = block;
    this.project = block.project();
    this.context = context;
    this.monitor = monitor;
    ProjectRun.requireRunnable(project);
    inputs.addAll(ProjectRun.inputFiles(project));
    inputs.addAll(block.files());
  }

  /** Returns the folder that the user chose, or else one of that name beside a run's results. */
  Path folder(RunSettings settings, String name) {
    return settings.out().orElseGet(() -> settings.folder(project).resolve(name));
  }

  Forecaster newEnsemble() {
    Forecaster ensemble =
        refusing(
            () -> new Forecaster(project.setup(), block.settings(), context),
            "change the 'forecast' block, or the parameters");
    Notices notices = context.notices();
    if (!ensemble.hasObservations() && block.settings().method() != Assimilation.NONE) {
      notices.warn("there are no observations to assimilate, so the members run free");
    }
    ensemble.inspect(
        0,
        model -> {
          double[] factors = model.derived().getOrDefault("closure", new double[0]);
          if (IntStream.range(0, factors.length / 3).anyMatch(i -> factors[3 * i + 2] != 1)) {
            notices.warn(
                "enforce_water_balance scales evapotranspiration by the discharge of whole years,"
                    + " so the model knows something of later observations; set it to none, and"
                    + " calibrate et_scale");
          }
        });
    return ensemble;
  }

  /** Does work whose {@link IllegalArgumentException} is a fault of the request. */
  <T> T refusing(Supplier<T> work, String remedy) {
    try {
      return work.get();
    } catch (IllegalArgumentException refusal) {
      throw new InputException(project.config(), "", refusal.getMessage(), remedy);
    }
  }

  /** Returns the outlook that the block names by a word, if it does. */
  Optional<Outlook> namedOutlook() {
    String word = block.weather().filter(YamlNode::isScalar).map(YamlNode::text).orElse("");
    return List.of(Outlook.OBSERVED, Outlook.PAST_YEARS).stream()
        .filter(own -> own.toString().equals(word))
        .findAny();
  }

  /** Returns what shows how far an ensemble has come on its way to a row. */
  Runnable progress(Forecaster ensemble, int end) {
    int first = ensemble.row();
    return () -> {
      interruption.check();
      monitor.running((ensemble.row() - first) / (double) (end - first));
    };
  }

  /** Returns a place to write a file, unless the job reads it. */
  Path stage(Staging staging, Path target) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
        throw new InputException(
            target, "", "the run reads this file, and would replace it", "write elsewhere");
      }
    }
    return staging.stage(target);
  }

  /** Returns the entries that describe an ensemble as it stands. */
  Map<String, Object> summary(Forecaster ensemble, int leads, Outlook weather) {
    ForecastSettings settings = block.settings();
    Map<String, Object> entries = Summary.heading();
    entries.put("config", project.config().normalize());
    entries.put("model", ensemble.setup().family());
    entries.put("method", settings.method().word());
    entries.put("members", settings.members());
    entries.put("seed", settings.seed());
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (Uncertainty kind : Uncertainty.values()) {
      sizes.put(kind.key(), settings.get(kind));
    }
    entries.put("uncertainty", sizes);
    entries.put("leads", leads);
    entries.put("lead_seconds", ensemble.ahead(1).stepSeconds());
    entries.put("weather", weather);
    entries.put("end", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(ensemble.date()));
    entries.put("observations_used", ensemble.assimilated());
    entries.put("observations_rejected", ensemble.rejected());
    entries.put("water_balance", Summary.entries(meanBalance(ensemble)));
    return entries;
  }

  private static Balance meanBalance(Forecaster ensemble) {
    List<Balance> all = IntStream.range(0, ensemble.members()).mapToObj(ensemble::balance).toList();
    List<Balance.Term> terms = new ArrayList<>();
    for (Balance.Term term : all.get(0).terms()) {
      int at = terms.size();
      double sum = all.stream().mapToDouble(own -> own.terms().get(at).amount()).sum();
      terms.add(new Balance.Term(term.name(), term.kind(), sum / all.size()));
    }
    return new Balance(
        all.get(0).units(),
        all.stream().mapToDouble(Balance::initialStorage).sum() / all.size(),
        all.stream().mapToDouble(Balance::storage).sum() / all.size(),
        terms,
        all.stream().mapToDouble(Balance::largestLocalResidual).max().orElseThrow());
  }

  /**
   * Writes the summary, and puts all files in place.
   *
   * @param lasting files that the next job starts from, and that no later run may clear away
   */
  void commit(Staging staging, Path folder, Map<String, Object> entries, List<Path> lasting)
      throws IOException {
    List<Path> kept = lasting.stream().map(own -> own.toAbsolutePath().normalize()).toList();
    List<Path> read = inputs.stream().map(own -> own.toAbsolutePath().normalize()).toList();
    List<Path> written = new ArrayList<>(staging.targets());
    written.removeAll(kept);
    written.add(folder.resolve(Summary.FILE));
    Leftovers leftovers =
        new Leftovers(staging, written, file -> !read.contains(file) && !kept.contains(file));
    entries.put("inputs", Digests.of(inputs));
    entries.put("notices", Summary.entries(context.notices()));
    entries.putAll(leftovers.entries());
    Json.write(entries, staging.stage(folder.resolve(Summary.FILE)));
    staging.keepPresent(lasting);
    staging.commit();
    leftovers.report(context.notices());
  }

  String title() {
    return RunSettings.nameOf(project.config());
  }
}
