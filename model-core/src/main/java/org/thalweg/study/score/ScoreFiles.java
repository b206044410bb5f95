package org.thalweg.study.score;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.buckets.Score;
import org.thalweg.buckets.SeasonalBalance;
import org.thalweg.buckets.SeasonalBalance.Means;
import org.thalweg.buckets.SeasonalBalance.Season;
import org.thalweg.buckets.States;
import org.thalweg.buckets.States.ZoneState;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.output.Json;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.output.Version;
import org.thalweg.setup.mnished.MnishedArguments;

/** The files of {@code thalweg score}, whose fields have the names of MNiShed's results. */
public final class ScoreFiles {
  private static final int FORMAT = 1;

  private ScoreFiles() {}

  public static void write(List<ScoredWindow> windows, Notices notices, Path folder)
      throws IOException {
    Map<String, Object> top = new LinkedHashMap<>();
    top.put("format", FORMAT);
    top.put("version", Version.number());
    top.put("metric", windows.get(0).trial().metric().label());
    top.put("score", ScoredWindow.meanScore(windows));
    top.put("windows", windows.stream().map(ScoreFiles::entries).toList());
    top.put("notices", Summary.entries(notices));
    try (Staging staging = Staging.of(folder.resolve("score.json"))) {
      Json.write(top, staging.stage(folder.resolve("score.json")));
      writeSeries(windows, staging.stage(folder.resolve("discharge.csv")));
      staging.commit();
    }
  }

  /** Reads the states at the end of a file's last window. */
  public static States finalStates(Path file) {
    YamlNode root = YamlFile.read(file);
    List<YamlNode> windows = root.get("windows").oneOrMany();
    if (windows.isEmpty()) {
      throw root.error("it has no scored windows", "name a score.json from 'thalweg score --out'");
    }
    if (root.get("format").integer(1, Integer.MAX_VALUE) > FORMAT) {
      throw root.get("format").error("this release reads format " + FORMAT, "use a newer Thalweg");
    }
    return MnishedArguments.states(windows.get(windows.size() - 1).get("final_states"));
  }

  private static void writeSeries(List<ScoredWindow> windows, Path file) throws IOException {
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file))) {
      csv.texts(List.of("date", "window", "discharge_mm_d", "observed_mm_d")).endRow();
      for (int window = 0; window < windows.size(); window++) {
        Score score = windows.get(window).score();
        double[] modelled = score.discharge();
        double[] observed = score.observed();
        for (int day = 0; day < modelled.length; day++) {
          csv.plain(score.start().plusDays(day).toString()).plain(Integer.toString(window));
          csv.number(modelled[day]).number(observed[day]).endRow();
        }
      }
    }
  }

  /** Returns a window as {@code score.json} holds it. */
  public static Map<String, Object> entries(ScoredWindow window) {
    Score score = window.score();
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("start", window.trial().window().start().orElse(null));
    entries.put("end", window.trial().window().end().orElse(null));
    entries.put("score", score.value());
    entries.put("aic", score.aic());
    entries.put("k", score.freeParameters());
    entries.put("n_scored", score.scoredDays());
    entries.put("bfi_obs", score.observedBaseflowIndex());
    entries.put("bfi_mod", score.baseflowIndex());
    entries.put("kge_logfdc", score.durationCurveKge());
    entries.put("final_states", entries(score.finalStates()));
    entries.put("fdc_obs", Arrays.stream(score.observedDurationCurve()).boxed().toList());
    entries.put("fdc_mod", Arrays.stream(score.durationCurve()).boxed().toList());
    window.balance().ifPresent(balance -> addBalance(balance, entries));
    return entries;
  }

  private static Map<String, Object> entries(States states) {
    List<Map<String, Object>> zones = states.zones().stream().map(ScoreFiles::entries).toList();
    return zones.size() == 1 ? zones.get(0) : Map.of("sub_catchments", zones);
  }

  private static Map<String, Object> entries(ZoneState zone) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("reservoirs", zone.reservoirs());
    entries.put("snowpack", zone.snowpack());
    entries.put("fgi", zone.frozenGroundIndex());
    entries.put("H_deficit_carry", zone.deficit());
    return entries;
  }

  private static Map<String, Object> entries(Means means) {
    Map<String, Object> entries = new LinkedHashMap<>();
    BalanceColumn.ALL.forEach(
        column -> entries.put(column.name(), column.value().applyAsDouble(means)));
    return entries;
  }

  private static void addBalance(SeasonalBalance balance, Map<String, Object> into) {
    Map<Season, Object> seasons = new LinkedHashMap<>();
    for (Season season : Season.values()) {
      seasons.put(season, entries(balance.seasons().get(season)));
    }
    into.put("seasonal", seasons);
    into.put(
        "monthly",
        Arrays.stream(Month.values()).map(month -> entries(balance.months().get(month))).toList());
    into.put("annual", entries(balance.wholeWindow()));
  }
}
