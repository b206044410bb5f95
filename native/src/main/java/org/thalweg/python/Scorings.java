package org.thalweg.python;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.Scorer;
import org.thalweg.analysis.Scores;
import org.thalweg.buckets.Score;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Observed;
import org.thalweg.model.Spelling;
import org.thalweg.model.Timeline;
import org.thalweg.output.Summary;
import org.thalweg.python.wire.Arguments;
import org.thalweg.python.wire.TableReply;
import org.thalweg.setup.mnished.MnishedArguments;
import org.thalweg.study.score.ScoreFiles;
import org.thalweg.study.score.ScoredWindow;
import org.thalweg.study.score.Scoring;

/** Scores of any series, and MNiShed's scored runs. */
final class Scorings {
  private Scorings() {}

  /** Scores each row of {@code simulated}: by the {@code metrics}, or as a run's summary does. */
  static Object compare(Call call) {
    Arguments given = call.arguments();
    Observed observed = observed(given);
    List<Metric> metrics = given.texts("metrics").stream().map(Scorings::metric).toList();
    Scorer scorer = new Scorer(observed.values(), given.has("time") ? dates(given) : null);
    double[][] members = given.rows("simulated", given.integer("members"));
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int member = 0; member < members.length; member++) {
      double[] simulated = observed.counterpart(members[member]);
      Map<String, Object> found = new LinkedHashMap<>();
      if (metrics.isEmpty()) {
        found.putAll(Summary.entries(Scores.of(simulated, observed.values())));
      } else {
        scorer.compare(simulated);
        metrics.forEach(metric -> found.put(metric.label(), scorer.score(metric)));
      }
      for (Map.Entry<String, Object> score : found.entrySet()) {
        columns.computeIfAbsent(score.getKey(), name -> new double[members.length])[member] =
            ((Number) score.getValue()).doubleValue();
      }
      call.progress("Scoring", member + 1, members.length, "");
    }
    TableReply table = new TableReply();
    columns.forEach(table::column);
    return table;
  }

  /** A mean arrives in all of its lines, and counts once. */
  private static Observed observed(Arguments given) {
    double[] values = given.numbers("observed");
    double[] lines = given.has("spans") ? given.numbers("spans") : new double[0];
    int[] spans = Arrays.stream(lines).mapToInt(count -> (int) count).toArray();
    for (int line = 0; line < spans.length; line++) {
      Arrays.fill(values, line + 1, line + spans[line], Double.NaN);
    }
    return new Observed(values, spans);
  }

  private static Metric metric(String name) {
    return Metric.named(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no metric '"
                        + name
                        + "'; "
                        + Spelling.advice(name, Metric.labels())));
  }

  private static Timeline dates(Arguments given) {
    return Timeline.of(
        Arrays.stream(given.get("time", long[].class, "dates"))
            .mapToObj(seconds -> LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC))
            .toList());
  }

  /** Runs and scores with the arguments of {@code run_and_score}, which come as a config does. */
  static Object runAndScore(Call call) {
    try (Configs memory = new Configs()) {
      YamlNode arguments = YamlFile.read(memory.hold(call.arguments()));
      List<ScoredWindow> windows =
          Scoring.score(
              call.loaded().project(),
              (trial, model) -> MnishedArguments.apply(arguments, trial, call.notices()),
              call.arguments().flag("seasonal"),
              call.notices());
      List<Object> each = new ArrayList<>();
      for (ScoredWindow window : windows) {
        Map<String, Object> entries = ScoreFiles.entries(window);
        entries.put("metric", window.trial().metric().label());
        entries.put("series", series(window.score()));
        each.add(entries);
      }
      return Map.of("score", ScoredWindow.meanScore(windows), "windows", each);
    }
  }

  private static TableReply series(Score score) {
    Clock days =
        new Clock(score.start().atStartOfDay(), Clock.SECONDS_PER_DAY, score.discharge().length);
    return new TableReply("time")
        .column("time", Timeline.of(days))
        .column("discharge_mm_d", score.discharge())
        .column("observed_mm_d", score.observed());
  }
}
