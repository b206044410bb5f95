package org.thalweg.cli.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.thalweg.cli.Console;
import org.thalweg.model.InputException;
import org.thalweg.output.Json;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.study.gauge.GaugeRecord;

/** What a command found: lines to print, entries of its JSON file, and further files. */
final class AnalysisOutput {
  private static final int FORMAT = 1;

  private final String name;
  private final GaugeRecord gauge;
  private final StringBuilder lines = new StringBuilder();
  private final Map<String, Object> entries = Summary.heading();
  private final Map<String, String> files = new LinkedHashMap<>();

  /** Starts the findings that go to {@code NAME.json}. */
  AnalysisOutput(String name, GaugeRecord gauge) {
    this.name = name;
    this.gauge = gauge;
    put("format", FORMAT).put("file", gauge.file()).put("column", gauge.column());
    put("units", gauge.units()).put("start", gauge.firstDate()).put("end", gauge.lastDate());
    put("step_days", gauge.source().clock().stepDays()).put("gaps", gauge.gaps());
  }

  /** Adds an entry: text, a number, an array of doubles, or a map. */
  AnalysisOutput put(String key, Object value) {
    entries.put(key, value instanceof double[] all ? Arrays.stream(all).boxed().toList() : value);
    return this;
  }

  /** Adds a line of a table to print. Without cells it is empty. */
  AnalysisOutput row(String... cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      line.append(String.format(i == 0 ? "  %-24s" : " %14s", cells[i]));
    }
    lines.append(line.toString().stripTrailing()).append(System.lineSeparator());
    return this;
  }

  AnalysisOutput file(String fileName, String content) {
    files.put(fileName, content);
    return this;
  }

  /** Writes all the files or none, and then prints. */
  void deliver(Path folder, Console console) throws IOException {
    put("notices", Summary.entries(console.notices()));
    try (Staging staging = Staging.of(folder.resolve(name + ".json"))) {
      Json.write(entries, stage(staging, folder.resolve(name + ".json")));
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(stage(staging, folder.resolve(file.getKey())), file.getValue());
      }
      staging.commit();
    }
    long gaps = gauge.gaps();
    String period = gauge.firstDate() + " to " + gauge.lastDate();
    console.out().printf("%s, %s, in %s", gauge.column(), period, gauge.units());
    console
        .out()
        .printf("%s%n%n%s%n", gaps == 0 ? "" : ", " + gaps + (gaps == 1 ? " gap" : " gaps"), lines);
    String written = name + ".json, " + String.join(", ", files.keySet());
    console.out().println("Wrote " + written + " in " + folder.normalize());
  }

  private Path stage(Staging staging, Path target) throws IOException {
    if (Files.exists(target) && Files.isSameFile(target, gauge.file())) {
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
