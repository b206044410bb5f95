package org.thalweg.setup.forecast;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.thalweg.forecast.Assimilation;
import org.thalweg.forecast.ForecastSettings;
import org.thalweg.forecast.Uncertainty;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Project;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;

/** What a config asks of a forecast. Flags and Python's arguments may then overrule it. */
public final class ForecastBlock {
  private static final int MOST_LEADS = 100_000;

  private final Project project;
  private final List<String> series;
  private final ForecastSettings settings = new ForecastSettings();
  private final Map<String, List<Double>> thresholds = new HashMap<>();
  private final List<Path> files = new ArrayList<>();
  private OptionalInt leads;
  private Optional<YamlNode> weather;

  /** Reads the block of a Thalweg YAML. Any other config has the defaults. */
  public ForecastBlock(Project project, Optional<YamlNode> root, Notices notices) {
    this.project = project;
    Setup setup = project.setup();
    this.series =
        setup.results().columns().stream()
            .filter(column -> column.kind() == Column.Kind.DISCHARGE)
            .map(Column::name)
            .toList();
    YamlNode block =
        root.flatMap(own -> own.get("forecast").optional())
            .orElseGet(() -> YamlFile.parse(project.config(), "{}"))
            .allowOnly(
                "method",
                "members",
                "seed",
                "leads",
                "weather",
                "thresholds",
                "gauges",
                "stores",
                "uncertainty",
                "parameters");
    readEnsemble(block, setup);
    leads =
        block.get("leads").optional().stream()
            .mapToInt(own -> own.integer(1, MOST_LEADS))
            .findAny();
    weather = block.get("weather").optional();
    weather.filter(YamlNode::isMap).ifPresent(EnsembleWeather::checkKeys);
    block.get("thresholds").optional().ifPresent(this::readThresholds);
    block.get("gauges").optional().ifPresent(this::readGauges);
    if (block.get("stores").isPresent() && !setup.clock().isOpen()) {
      StoreRecords records = new StoreRecords(setup, root.orElseThrow(), notices);
      block
          .get("stores")
          .map()
          .forEach((name, entry) -> settings.observe(records.read(name, entry)));
      files.addAll(records.files());
    }
  }

  private void readEnsemble(YamlNode block, Setup setup) {
    List<String> methods = Arrays.stream(Assimilation.values()).map(Assimilation::word).toList();
    block
        .get("method")
        .optional()
        .ifPresent(own -> settings.method(Assimilation.named(own.oneOf(methods))));
    YamlNode members = block.get("members");
    at(members, () -> settings.members(members.integer(0, Integer.MAX_VALUE, settings.members())));
    settings.seed(block.get("seed").integer(0, Integer.MAX_VALUE, (int) settings.seed()));
    if (block.get("uncertainty").isPresent()) {
      YamlNode given = block.get("uncertainty");
      given.allowOnly(Arrays.stream(Uncertainty.values()).map(Uncertainty::key).toList());
      for (Uncertainty kind : Uncertainty.values()) {
        settings.set(kind, given.get(kind.key()).number(kind.range(), kind.usual()));
      }
    }
    if (block.get("parameters").isPresent()) {
      block.get("parameters").map().forEach((key, spread) -> vary(key, spread, setup.parameters()));
    }
  }

  private void vary(String key, YamlNode spread, List<Parameter> declared) {
    if (Parameter.matching(declared, key).length == 0) {
      List<String> known = declared.stream().map(Parameter::name).toList();
      throw spread.error("there is no such parameter", Spelling.advice(key, known));
    }
    at(spread, () -> settings.vary(key, spread.number()));
  }

  /** Turns a setter's refusal into a fault of its key. */
  private static void at(YamlNode place, Runnable setting) {
    try {
      setting.run();
    } catch (IllegalArgumentException refusal) {
      throw place.error(refusal.getMessage(), "change the value");
    }
  }

  private void readThresholds(YamlNode given) {
    if (given.isMap()) {
      given.map().forEach((name, own) -> thresholds.put(seriesAt(own, name), levels(own)));
    } else {
      series.forEach(name -> thresholds.put(name, levels(given)));
    }
  }

  private static List<Double> levels(YamlNode given) {
    return given.oneOrMany().stream().map(level -> level.number(Range.FINITE)).toList();
  }

  private void readGauges(YamlNode given) {
    settings.gauges(given.oneOrMany().stream().map(own -> seriesAt(own, own.text())).toList());
  }

  private String seriesAt(YamlNode place, String name) {
    return find(name)
        .orElseThrow(
            () ->
                place.error(
                    "there is no series of discharge '" + name + "'",
                    Spelling.advice(name, series)));
  }

  /** Finds a series by its name, or by that of its gauge or node. */
  private Optional<String> find(String name) {
    return series.stream().filter(List.of(name, "Q_" + name, name + ".Q")::contains).findFirst();
  }

  public Project project() {
    return project;
  }

  /** Returns the settings themselves, which the caller may change. */
  public ForecastSettings settings() {
    return settings;
  }

  public OptionalInt leads() {
    return leads;
  }

  public void leads(int count) {
    if (count < 1 || count > MOST_LEADS) {
      throw new IllegalArgumentException("the leads must be 1 to " + MOST_LEADS + ", not " + count);
    }
    leads = OptionalInt.of(count);
  }

  /** Returns {@code observed}, {@code past}, or else the files of ensemble weather. */
  public Optional<YamlNode> weather() {
    return weather;
  }

  /** Chooses {@code observed}, {@code past} or a file. A file keeps the config's way to read it. */
  public void weather(String choice) {
    if (List.of("observed", "past").contains(choice)) {
      weather = Optional.of(YamlFile.parse(project.config(), choice));
      return;
    }
    YamlNode file = EnsembleWeather.entryOf(Path.of(choice));
    weather =
        Optional.of(
            weather
                .filter(YamlNode::isMap)
                .map(own -> own.without(List.of("members")).under(file))
                .orElse(file));
  }

  /** Returns a series' thresholds in rising order. */
  public double[] thresholds(String name) {
    return thresholds.getOrDefault(name, List.of()).stream()
        .mapToDouble(level -> level)
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * Replaces the thresholds.
   *
   * @param levels each like {@code 120} for all series, or {@code NAME=120} for one
   * @throws IllegalArgumentException if one is not
   */
  public void thresholds(List<String> levels) {
    thresholds.clear();
    for (String text : levels) {
      int sign = text.lastIndexOf('=');
      String name = text.substring(0, Math.max(sign, 0));
      if (!text.substring(sign + 1).matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
        throw new IllegalArgumentException("'" + text + "' is no threshold like 120 or NAME=120");
      } else if (sign >= 0 && find(name).isEmpty()) {
        throw new IllegalArgumentException(
            "there is no series of discharge '" + name + "'; " + Spelling.advice(name, series));
      }
      for (String own : find(name).map(List::of).orElse(series)) {
        thresholds
            .computeIfAbsent(own, key -> new ArrayList<>())
            .add(Double.valueOf(text.substring(sign + 1)));
      }
    }
  }

  /** Returns the files of observations that it has read. */
  public List<Path> files() {
    return List.copyOf(files);
  }
}
