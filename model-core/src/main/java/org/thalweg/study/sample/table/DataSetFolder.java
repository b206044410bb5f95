package org.thalweg.study.sample.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * A folder of CAMELS or Caravan as it is distributed. Its tables of attributes are joined, and each
 * basin gains the columns {@code forcing} and {@code observed}, which name its series.
 */
final class DataSetFolder {
  private static final int DEEPEST = 8;
  private static final String FORCING = "forcing";
  private static final String OBSERVED = "observed";
  private static final String AREA = "area";
  private static final Pattern US_WEATHER =
      Pattern.compile("(\\d{8,9})_lump_([a-z]+)_forcing_leap\\.txt");
  private static final Pattern US_FLOW = Pattern.compile("(\\d{8,9})_streamflow_qc\\.txt");
  private static final Pattern ATTRIBUTES =
      Pattern.compile(
          "(?i).*attributes.*\\.csv|camels_(clim|geol|hydro|name|soil|topo|vege)\\.txt");
  private static final Pattern SERIES = Pattern.compile("(?i).*\\.(csv|csv\\.gz|nc)");
  private static final Pattern SIMULATED = Pattern.compile("(?i).*(simul|_sim_|model_output).*");

  /** Caravan keeps each basin's weather and flow in one file, as the later CAMELS do. */
  private static final String ONE_FILE =
      "{model: flex, forcing: {file: '{forcing}'}, observed: {file: '{observed}'}}";

  private static final String US =
      "{model: flex, forcing: {file: '{forcing}'}, observed: {file: '{observed}'}, area: '{area}',"
          + " pet: {method: oudin, latitude: '{gauge_lat}'}}";

  private final Path folder;
  private final Notices notices;
  private final List<Path> files;
  private final Map<String, Map<String, String>> attributes = new HashMap<>();
  private final Set<String> columns = new LinkedHashSet<>(List.of(BasinTable.ID));

  DataSetFolder(Path folder, Notices notices) {
    this.folder = folder;
    this.notices = notices;
    try (Stream<Path> all = Files.walk(folder, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
      this.files =
          all.filter(file -> !name(file).startsWith(".") && Files.isRegularFile(file))
              .sorted()
              .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          folder, "", "it cannot be searched (" + e.getMessage() + ")", "make all of it readable");
    }
  }

  BasinTable read(Optional<YamlNode> weather) {
    files.stream().filter(file -> ATTRIBUTES.matcher(name(file)).matches()).forEach(this::join);
    Map<String, Map<String, Path>> sources = usWeather();
    if (sources.isEmpty() && weather.isPresent()) {
      throw weather.get().error("only the CAMELS of the USA has a choice of weather", "remove it");
    }
    List<BasinRow> rows = sources.isEmpty() ? inOneFile() : ofUs(sources, weather);
    if (rows.isEmpty()) {
      throw new InputException(
          folder,
          "",
          "no basins of CAMELS or Caravan were found in it",
          "name the folder that holds both the attributes and the unpacked series, or a table with a row for each basin");
    }
    rows.forEach(row -> columns.addAll(row.cells().keySet()));
    return new BasinTable(rows, List.copyOf(columns), sources.isEmpty() ? ONE_FILE : US);
  }

  private void join(Path file) {
    try {
      BasinTable table = BasinTable.of(CsvTable.read(file, new Notices()));
      columns.addAll(table.columns());
      table.rows().forEach(row -> row.cells().forEach(cellsOf(row.id())::putIfAbsent));
    } catch (InputException fault) {
      notices.warn(file + " gives no attributes: " + fault.problems().get(0).cause());
    }
  }

  private Map<String, String> cellsOf(String id) {
    return attributes.computeIfAbsent(id, key -> new LinkedHashMap<>(Map.of(BasinTable.ID, id)));
  }

  /** Returns the files by their source and basin. Daymet's are named after the USGS's CIDA. */
  private Map<String, Map<String, Path>> usWeather() {
    Map<String, Map<String, Path>> sources = new TreeMap<>();
    for (Path file : files) {
      Matcher parts = US_WEATHER.matcher(name(file));
      if (parts.matches()) {
        String source = parts.group(2).replace("cida", "daymet");
        boolean extended = folder.relativize(file).toString().contains(source + "_extended");
        sources
            .computeIfAbsent(source + (extended ? "_extended" : ""), key -> new TreeMap<>())
            .putIfAbsent(parts.group(1), file);
      }
    }
    return sources;
  }

  private List<BasinRow> ofUs(Map<String, Map<String, Path>> sources, Optional<YamlNode> weather) {
    String source =
        weather
            .map(node -> node.oneOf(sources.keySet()))
            .orElse(sources.keySet().iterator().next());
    if (weather.isEmpty() && sources.size() > 1) {
      notices.note(
          "the weather is " + source + "; 'basins.weather' chooses among " + sources.keySet());
    }
    for (Path file : files) {
      Matcher parts = US_FLOW.matcher(name(file));
      if (parts.matches()) {
        cellsOf(parts.group(1)).putIfAbsent(OBSERVED, file.toAbsolutePath().toString());
      }
    }
    List<BasinRow> rows = new ArrayList<>();
    sources
        .get(source)
        .forEach(
            (id, file) -> {
              cellsOf(id).put(FORCING, file.toAbsolutePath().toString());
              addHeader(file, cellsOf(id));
              rows.add(new BasinRow(id, cellsOf(id), folder));
            });
    return rows;
  }

  /** The first three lines are the gauge's latitude, its elevation, and the area in m2. */
  private static void addHeader(Path file, Map<String, String> cells) {
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      double[] header = lines.lines().limit(3).mapToDouble(Double::parseDouble).toArray();
      if (header.length == 3) {
        cells.putIfAbsent("gauge_lat", ShortestDecimal.of(header[0]));
        cells.put(AREA, ShortestDecimal.of(header[2] / 1e6));
      }
    } catch (IOException | UncheckedIOException | NumberFormatException damaged) {
      // This basin alone fails, when its config asks for the area.
    }
  }

  /**
   * A basin's file is the one whose name holds its id between underscores, a table if it can be.
   */
  private List<BasinRow> inOneFile() {
    Map<String, Path> series = new TreeMap<>();
    files.stream()
        .filter(file -> SERIES.matcher(name(file)).matches())
        .filter(file -> !SIMULATED.matcher(folder.relativize(file).toString()).matches())
        .sorted(Comparator.comparing(file -> name(file).endsWith(".nc")))
        .forEach(file -> basinOf(file).ifPresent(id -> series.putIfAbsent(id, file)));
    List<BasinRow> rows = new ArrayList<>();
    series.forEach(
        (id, file) -> {
          cellsOf(id).put(FORCING, file.toAbsolutePath().toString());
          cellsOf(id).put(OBSERVED, file.toAbsolutePath().toString());
          rows.add(new BasinRow(id, cellsOf(id), folder));
        });
    if (!rows.isEmpty() && rows.size() < attributes.size()) {
      notices.note(
          (attributes.size() - rows.size()) + " basins have attributes but no series in " + folder);
    }
    return rows;
  }

  private Optional<String> basinOf(Path file) {
    String stem = name(file).replaceFirst("(?i)\\.(csv|csv\\.gz|nc)$", "");
    return Stream.concat(Stream.of(stem), Stream.of(stem.split("_", -1)))
        .filter(attributes::containsKey)
        .findFirst();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
