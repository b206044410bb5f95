package org.thalweg.study.gauge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.output.Json;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;

/** What an analysis found: lines to print, entries of its JSON file, and further files. */
public final class GaugeFindings {
  private static final int FORMAT = 1;

  private final String name;
  private final GaugeRecord gauge;
  private final StringBuilder lines = new StringBuilder();
  private final Map<String, Object> entries = Summary.heading();
  private final Map<String, double[]> series = new LinkedHashMap<>();
  private final Map<String, String> files = new LinkedHashMap<>();

  /** Starts the findings that go to {@code NAME.json}. */
  GaugeFindings(String name, GaugeRecord gauge) {
    this.name = name;
    this.gauge = gauge;
    put("format", FORMAT).put("file", gauge.file()).put("column", gauge.column());
    put("units", gauge.units()).put("start", gauge.firstDate()).put("end", gauge.lastDate());
    put("step_days", gauge.source().clock().stepDays()).put("gaps", gauge.gaps());
  }

  /** Adds an entry: text, a number, an array of doubles, or a map. */
  GaugeFindings put(String key, Object value) {
    entries.put(key, value instanceof double[] all ? Arrays.stream(all).boxed().toList() : value);
    return this;
  }

  /** Adds a line of a table to print. Without cells it is empty. */
  GaugeFindings row(String... cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      line.append(String.format(i == 0 ? "  %-24s" : " %14s", cells[i]));
    }
    lines.append(line.toString().stripTrailing()).append(System.lineSeparator());
    return this;
  }

  GaugeFindings file(String fileName, String content) {
    files.put(fileName, content);
    return this;
  }

  /** Adds a series with a value for each step of the record, which no file holds. */
  GaugeFindings series(String key, double[] values) {
    series.put(key, values);
    return this;
  }

  public Map<String, Object> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public Map<String, double[]> series() {
    return Collections.unmodifiableMap(series);
  }

  /** Returns the text of the files besides the JSON file, by their names. */
  public Map<String, String> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Returns what was analysed, and the table of findings. */
  public String text() {
    long gaps = gauge.gaps();
    return "%s, %s to %s, in %s%s%n%n%s"
        .formatted(
            gauge.column(),
            gauge.firstDate(),
            gauge.lastDate(),
            gauge.units(),
            gaps == 0 ? "" : ", " + gaps + (gaps == 1 ? " gap" : " gaps"),
            lines);
  }

  /** Writes all the files or none, and returns their names. */
  public String write(Path folder, Notices notices) throws IOException {
    Map<String, Object> all = new LinkedHashMap<>(entries);
    all.put("notices", Summary.entries(notices));
    try (Staging staging = Staging.of(folder.resolve(name + ".json"))) {
      Json.write(all, stage(staging, folder.resolve(name + ".json")));
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(stage(staging, folder.resolve(file.getKey())), file.getValue());
      }
      staging.commit();
    }
    return name + ".json, " + String.join(", ", files.keySet());
  }

  private Path stage(Staging staging, Path target) throws IOException {
    if (Files.exists(target)
        && Files.exists(gauge.file())
        && Files.isSameFile(target, gauge.file())) {
      throw new InputException(
          target, "", "the results would replace this record", "choose another folder with --out");
    }
    return staging.stage(target);
  }

  /** Returns a map that keeps its order, of keys and values in turn. */
  static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
